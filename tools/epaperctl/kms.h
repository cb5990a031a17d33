/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPERCTL_KMS_H
#define EPAPERCTL_KMS_H

#include "device.h"
#include "dither.h"

int kms_show(const struct device *device, const struct frame *frame);

#endif
