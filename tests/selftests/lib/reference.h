/* SPDX-License-Identifier: GPL-2.0-only */
/* What the glass must show for a frame: the manual's rules, sharing nothing with the driver. */

#ifndef SELFTESTS_REFERENCE_H
#define SELFTESTS_REFERENCE_H

#include <stdbool.h>

#include "image.h"

struct inks {
	bool red;
	bool gray4;
	bool invert;
};

/* The frame in the panel's inks, undithered. */
struct image *reference_inks(const struct image *frame, struct inks inks);
/* The image turned clockwise, as on the glass of a panel that is mounted counter-clockwise. */
struct image *reference_rotate(const struct image *image, int degrees);

#endif
