/* SPDX-License-Identifier: GPL-2.0-only */
/* A client of the framebuffer device. */

#ifndef SELFTESTS_FBDEV_H
#define SELFTESTS_FBDEV_H

#include "panel.h"

struct fbdev {
	int fd;
	size_t pitch;
	size_t size;
	uint8_t *map;
};

void fbdev_open(struct fbdev *fb, const struct panel *panel);
void fbdev_close(struct fbdev *fb);
/* One write() if @rect is whole rows, else one for each row. */
void fbdev_write(struct fbdev *fb, const struct image *frame, struct rect rect);
/* Stores through a mapping, and tells the driver nothing. */
void fbdev_store(struct fbdev *fb, const struct image *frame, struct rect rect);
/* Opens, writes the whole frame and closes. */
void fbdev_draw(const struct panel *panel, const struct image *frame);

#endif
