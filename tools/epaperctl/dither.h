/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPERCTL_DITHER_H
#define EPAPERCTL_DITHER_H

#include "canvas.h"

enum inks {
	INKS_BLACK,
	INKS_BLACK_RED,
	INKS_GRAY4,
};

/* XRGB8888 pixels, without padding */
struct frame {
	unsigned int width, height;
	u32 *pixels;
};

void dither(const struct canvas *canvas, enum inks inks, struct frame *frame);

#endif
