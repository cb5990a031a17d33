// SPDX-License-Identifier: GPL-2.0-only
/*
 * Floyd-Steinberg error diffusion, in alternating directions. Brightness and
 * redness are diffused apart, so that no error can turn a grey pixel red.
 */

#include <string.h>

#include "dither.h"
#include "util.h"

/* Values carry four fractional bits, for the sixteenths of the error. */
#define ONE		16
#define FULL		(255 * ONE)

#define XRGB_RED	0xff0000
#define XRGB_GREY(v)	((v) * 0x010101)

/* Less red than this is a camera's tint or a JPEG's noise. */
#define MIN_REDNESS	24

struct tone {
	int luma, red;
};

/* ITU-R BT.601 */
static int luma(struct rgba pixel)
{
	return (299 * pixel.r + 587 * pixel.g + 114 * pixel.b) * ONE / 1000;
}

static int redness(struct rgba pixel)
{
	int excess = pixel.r - max(pixel.g, pixel.b);

	/* Rises from the threshold without a step, and has caught up at twice that. */
	return clamp_t(int, 2 * (excess - MIN_REDNESS), 0, abs(excess)) * ONE;
}

/* Chooses a pixel's ink. @error comes in as what is owed, and leaves as what still is. */
static u32 choose_ink(struct rgba pixel, enum inks inks, struct tone *error)
{
	static const struct rgba red_ink = { .r = 255 };
	int step = inks == INKS_GRAY4 ? FULL / 3 : FULL;
	int red = inks == INKS_BLACK_RED ? redness(pixel) : 0;
	int level = luma(pixel);

	/* A pixel that is an ink already stays so, also beside a photograph. */
	if (red == FULL || (pixel.r == pixel.g && pixel.g == pixel.b && !(level % step))) {
		*error = (struct tone){ };
		return red ? XRGB_RED : XRGB_GREY(pixel.r);
	}

	error->luma = clamp_t(int, error->luma, -FULL, FULL) + level;
	error->red = red ? error->red + red : 0;
	if (error->red > FULL / 2) {
		error->red -= FULL;
		error->luma -= luma(red_ink);
		return XRGB_RED;
	}

	level = clamp_t(int, error->luma + step / 2, 0, FULL) / step * step;
	error->luma -= level;
	return XRGB_GREY(level / ONE);
}

/* Takes @share of the @parts that are left of @error, so that rounding loses nothing. */
static void pass_on(struct tone *to, struct tone *error, int share, int parts)
{
	struct tone part = { error->luma * share / parts, error->red * share / parts };

	to->luma += part.luma;
	to->red += part.red;
	error->luma -= part.luma;
	error->red -= part.red;
}

void dither(const struct canvas *canvas, enum inks inks, struct frame *frame)
{
	/* Two rows of errors, each with a spare place at both ends */
	unsigned int stride = frame->width + 2, i, y;
	struct tone *errors = zalloc(2 * stride, sizeof(*errors));

	for (y = 0; y < frame->height; y++) {
		struct tone *row = errors + y % 2 * stride + 1;
		struct tone *below = errors + (y + 1) % 2 * stride + 1;
		int ahead = y % 2 ? -1 : 1;

		memset(below - 1, 0, stride * sizeof(*below));
		for (i = 0; i < frame->width; i++) {
			int x = ahead > 0 ? i : frame->width - 1 - i;
			struct tone error = row[x];

			frame->pixels[y * frame->width + x] =
				choose_ink(canvas_get(canvas, x, y), inks, &error);
			pass_on(&row[x + ahead], &error, 7, 16);
			pass_on(&below[x], &error, 5, 9);
			pass_on(&below[x - ahead], &error, 3, 4);
			pass_on(&below[x + ahead], &error, 1, 1);
		}
	}

	free(errors);
}
