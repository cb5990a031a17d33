// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the panel's inks, in one pass and without a buffer.
 *
 * A pixel's ink depends on its colour and place alone, so converting only the
 * damage gives the same frame as converting everything.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "epaper_convert.h"

/* Steps through the picture that correspond to steps through the frame */
struct walk {
	int x, y;
};

struct conversion {
	struct epaper_frame *frame;
	const struct epaper_source *source;
	const struct epaper_style *style;
	struct walk origin;	/* the frame's first pixel */
	struct walk right;
	struct walk down;
};

static const u8 bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/*
 * BT.601 luma, (77 R + 150 G + 29 B) / 256, in the top byte. One multiplication
 * weighs both red and blue; the cross terms fall outside bits 16 to 31.
 */
static __always_inline u32 luma_high(u32 rgb)
{
	return (rgb & 0xff00ff) * (29 << 16 | 77) + (rgb & 0xff00) * (150 << 8);
}

/*
 * Red of 192 or more with green and blue below 64. The filters of sub-pixel
 * text keep neighbouring channels within a third of the range of each other, so
 * no fringe comes near.
 */
static __always_inline bool is_red(u32 rgb)
{
	return (rgb & 0xc0c0c0) == 0xc00000;
}

static u32 read_rgb(const struct epaper_source *source, unsigned int x, unsigned int y)
{
	const u8 *row = source->vaddr + (size_t)(source->y + y) * source->pitch;
	u32 pixel, rgb;

	x += source->x;

	switch (source->format) {
	case DRM_FORMAT_R1:
		return row[x / 8] & BIT(7 - x % 8) ? 0xffffff : 0;
	case DRM_FORMAT_R8:
		return row[x] * 0x010101;
	case DRM_FORMAT_RGB565:
		pixel = get_unaligned_le16(row + x * 2);
		rgb = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
		/* Repeat each channel's top bits, so that white stays white. */
		return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
	default:
		return get_unaligned_le32(row + x * 4);
	}
}

static struct walk locate(const struct conversion *c, int frame_x, int frame_y)
{
	return (struct walk) {
		.x = c->origin.x + frame_x * c->right.x + frame_y * c->down.x,
		.y = c->origin.y + frame_x * c->right.y + frame_y * c->down.y,
	};
}

static __always_inline u8 store(u8 *byte, u8 value)
{
	u8 changed = *byte ^ value;

	*byte = value;
	return changed;
}

/* Any format and any style: the pixels from @x up to @end, which share a byte of row @y. */
static u8 convert_byte(const struct conversion *c, int x, int end, int y)
{
	unsigned int steps = c->style->inks == EPAPER_INKS_GRAY4 ? 3 : 1;
	bool has_red = c->style->inks == EPAPER_INKS_RED, dither = c->style->dither;
	size_t i = (size_t)y * c->frame->pitch + x / 8;
	u8 *light = c->frame->light + i, *tint = c->frame->tint + i;
	u8 mask = GENMASK(7 - x % 8, 7 - (end - 1) % 8);
	unsigned int lights = 0, tints = 0, bit;
	struct walk at = locate(c, x, y);

	for (bit = BIT(7 - x % 8); bit & mask; bit >>= 1) {
		u32 rgb = read_rgb(c->source, at.x, at.y);
		unsigned int bias = dither ? bayer[at.y & 7][at.x & 7] * 4 + 1 : 127;
		unsigned int level = ((luma_high(rgb) >> 24) * steps + bias) / 255;
		bool red = has_red && is_red(rgb);

		if (red || 2 * level > steps)
			lights |= bit;
		if (red || (level && level < steps))
			tints |= bit;
		at.x += c->right.x;
		at.y += c->right.y;
	}

	return store(light, (*light & ~mask) | lights) | store(tint, (*tint & ~mask) | tints);
}

static bool convert_pixels(const struct conversion *c, const struct drm_rect *area)
{
	u8 changed = 0;
	int x, y, end;

	for (y = area->y1; y < area->y2; y++) {
		for (x = area->x1; x < area->x2; x = end) {
			end = min(round_down(x, 8) + 8, area->x2);
			changed |= convert_byte(c, x, end, y);
		}
	}

	return changed;
}

/*
 * A run of whole bytes from 32-bit pixels. Each byte's pixels are @step apart;
 * the next byte's start @src_stride further, and it goes @dst_stride further.
 */
static __always_inline u8 convert_run(const u8 *src, long step, long src_stride, u8 *light,
				      u8 *tint, long dst_stride, unsigned int count, bool red)
{
	u8 changed = 0;

	for (; count; count--, src += src_stride, light += dst_stride, tint += dst_stride) {
		u32 lights = 0, reds = 0;
		int i;

#pragma GCC unroll 8
		for (i = 0; i < 8; i++) {
			u32 rgb = get_unaligned_le32(src + i * step);

			lights = lights << 1 | luma_high(rgb) >> 31;
			if (red)
				reds = reds << 1 | is_red(rgb);
		}
		changed |= store(light, lights | reds);
		if (red)
			changed |= store(tint, reds);
	}

	return changed;
}

/*
 * The usual case: 32-bit pixels, no dithering, whole bytes. Runs follow the
 * client's rows whatever the rotation, because those are what is in the cache.
 */
static __always_inline bool convert_bytes(const struct conversion *c, const struct drm_rect *area,
					  bool red)
{
	const struct epaper_source *source = c->source;
	const struct epaper_frame *frame = c->frame;
	unsigned int columns = drm_rect_width(area) / 8, rows = drm_rect_height(area), n;
	long right = c->right.x * 4 + c->right.y * (long)source->pitch;
	long down = c->down.x * 4 + c->down.y * (long)source->pitch;
	struct walk at = locate(c, area->x1, area->y1);
	const u8 *src = source->vaddr + (size_t)(source->y + at.y) * source->pitch +
			(source->x + at.x) * 4;
	size_t i = (size_t)area->y1 * frame->pitch + area->x1 / 8;
	u8 changed = 0;

	if (c->right.y) {
		for (n = 0; n < columns; n++, src += 8 * right, i++)
			changed |= convert_run(src, right, down, frame->light + i, frame->tint + i,
					       frame->pitch, rows, red);
		return changed;
	}

	/* A constant step lets the compiler load pixels in pairs. */
	for (n = 0; n < rows; n++, src += down, i += frame->pitch) {
		if (right > 0)
			changed |= convert_run(src, 4, 32, frame->light + i, frame->tint + i, 1,
					       columns, red);
		else
			changed |= convert_run(src, -4, -32, frame->light + i, frame->tint + i, 1,
					       columns, red);
	}

	return changed;
}

/* Sets up the walk, and turns @area from the picture's coordinates to the frame's. */
static void orient(struct conversion *c, struct drm_rect *area)
{
	int width = c->frame->width, height = c->frame->height;
	struct drm_rect r = *area;

	switch (c->style->rotation) {
	case 90:
		c->origin = (struct walk) { 0, width - 1 };
		c->right = (struct walk) { 0, -1 };
		*area = (struct drm_rect) { width - r.y2, r.x1, width - r.y1, r.x2 };
		break;
	case 180:
		c->origin = (struct walk) { width - 1, height - 1 };
		c->right = (struct walk) { -1, 0 };
		*area = (struct drm_rect) { width - r.x2, height - r.y2,
					    width - r.x1, height - r.y1 };
		break;
	case 270:
		c->origin = (struct walk) { height - 1, 0 };
		c->right = (struct walk) { 0, 1 };
		*area = (struct drm_rect) { r.y1, height - r.x2, r.y2, height - r.x1 };
		break;
	default:
		c->right = (struct walk) { 1, 0 };
	}
	c->down = (struct walk) { -c->right.y, c->right.x };
}

/**
 * epaper_convert() - bring a part of a frame up to date
 * @frame: the frame; with EPAPER_INKS_MONO it must have no tint
 * @source: the picture, which has the frame's size once rotated
 * @damage: the part of the picture to convert; it must lie within it
 * @style: how to convert
 *
 * Return: whether any pixel of @frame changed.
 */
bool epaper_convert(struct epaper_frame *frame, const struct epaper_source *source,
		    const struct drm_rect *damage, const struct epaper_style *style)
{
	struct conversion c = { .frame = frame, .source = source, .style = style };
	struct drm_rect left = *damage, middle, right;
	bool changed;

	orient(&c, &left);
	middle = left;
	right = left;
	middle.x1 = round_up(middle.x1, 8);
	middle.x2 = round_down(middle.x2, 8);

	if (!drm_rect_visible(&middle) || style->dither || style->inks == EPAPER_INKS_GRAY4 ||
	    (source->format != DRM_FORMAT_XRGB8888 && source->format != DRM_FORMAT_ARGB8888))
		return convert_pixels(&c, &left);

	if (style->inks == EPAPER_INKS_RED)
		changed = convert_bytes(&c, &middle, true);
	else
		changed = convert_bytes(&c, &middle, false);

	left.x2 = middle.x1;
	right.x1 = middle.x2;
	changed |= convert_pixels(&c, &left);
	changed |= convert_pixels(&c, &right);

	return changed;
}
