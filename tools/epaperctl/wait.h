/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPERCTL_WAIT_H
#define EPAPERCTL_WAIT_H

#include "device.h"

void wait_for_glass(const struct device *device, const struct options *options);

#endif
