/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files. A decoder draws the whole picture on the canvas, or ends the process. */

#ifndef EPAPERCTL_IMAGE_H
#define EPAPERCTL_IMAGE_H

#include "canvas.h"
#include "dither.h"
#include "util.h"

#define IMAGE_MAX_MEGAPIXELS	128
#define IMAGE_MAX_SIDE		65500

struct image {
	const char *name;
	const char *format;
	FILE *file;
	struct canvas *canvas;
	/* Room for one row, after image_begin() */
	struct rgba *row;
};

void image_load(const char *path, struct canvas *canvas);
void image_save_png(const char *path, const struct frame *frame);

/* For the decoders */
void image_begin(struct image *image, u32 width, u32 height, unsigned int orientation);
void image_read(struct image *image, void *data, size_t size);
unsigned int image_orientation(const u8 *tiff, size_t size);
__noreturn void image_fail(const struct image *image, const char *why);

void decode_bmp(struct image *image);
void decode_gif(struct image *image);
void decode_jpeg(struct image *image);
void decode_png(struct image *image);
void decode_pnm(struct image *image);

#endif
