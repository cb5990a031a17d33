// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to and from a buffer's memory. The guest is little-endian, like DRM's formats. */

#include <string.h>

#include "kms.h"
#include "util.h"

int format_bpp(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		return 32;
	case DRM_FORMAT_RGB565:
		return 16;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_R1:
		return 1;
	}
	die("the tests do not know the format %.4s", (char *)&format);
}

static void store_pixel(uint8_t *row, int bpp, int x, int y, uint32_t colour)
{
	uint8_t red = colour >> 16, green = colour >> 8, blue = colour;
	uint16_t rgb565 = red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
	/* The top byte must make no difference, so it takes every value. */
	uint32_t argb = colour | (uint32_t)(x * 7 + y * 13) << 24;

	if (bpp == 32)
		memcpy(row + 4 * x, &argb, 4);
	else if (bpp == 16)
		memcpy(row + 2 * x, &rgb565, 2);
	else if (bpp == 8)
		row[x] = green;
	else if (green & 0x80)
		row[x / 8] |= 0x80 >> x % 8;
	else
		row[x / 8] &= ~(0x80 >> x % 8);
}

static uint32_t widen(uint32_t value, int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static uint32_t load_pixel(const uint8_t *row, int bpp, int x)
{
	uint16_t rgb565;
	uint32_t argb;

	switch (bpp) {
	case 32:
		memcpy(&argb, row + 4 * x, 4);
		return argb & WHITE;
	case 16:
		memcpy(&rgb565, row + 2 * x, 2);
		return widen(rgb565 >> 11, 5) << 16 | widen(rgb565 >> 5 & 0x3f, 6) << 8 |
		       widen(rgb565 & 0x1f, 5);
	case 8:
		return GREY(row[x]);
	default:
		return row[x / 8] & 0x80 >> x % 8 ? WHITE : BLACK;
	}
}

static uint8_t *row_of(const struct buffer *buffer, int y)
{
	return buffer->map + buffer->offset + y * buffer->pitch;
}

void buffer_store(struct buffer *buffer, const struct image *frame, struct rect rect)
{
	int bpp = format_bpp(buffer->format);

	for (int y = rect.y; y < rect.y + rect.height; y++)
		for (int x = rect.x; x < rect.x + rect.width; x++)
			store_pixel(row_of(buffer, y), bpp, x, y, image_get(frame, x, y));
}

struct image *buffer_load(const struct buffer *buffer)
{
	struct image *frame = image_new(buffer->width, buffer->height, BLACK);
	int bpp = format_bpp(buffer->format);

	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			image_set(frame, x, y, load_pixel(row_of(buffer, y), bpp, x));
	return frame;
}
