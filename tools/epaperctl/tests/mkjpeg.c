// SPDX-License-Identifier: GPL-2.0-only
/* mkjpeg cmyk|ycck|plain WIDTH HEIGHT <RGB >JPEG: the four-ink files that cjpeg cannot make. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <linux/kernel.h>

static void separate(const u8 *rgb, u8 *cmyk, bool inverted)
{
	int brighter = max(rgb[0], rgb[1]);
	int light = max(brighter, rgb[2]), flip = inverted ? 0 : 0xff, i;

	for (i = 0; i < 3; i++)
		cmyk[i] = (light ? rgb[i] * 255 / light : 255) ^ flip;
	cmyk[3] = light ^ flip;
}

int main(int argc, char **argv)
{
	static u8 row[JPEG_MAX_DIMENSION * 4];
	struct jpeg_error_mgr errors;
	struct jpeg_compress_struct jpeg = { .err = jpeg_std_error(&errors) };
	JSAMPROW rows[] = { row };
	unsigned int x;
	u8 rgb[3];

	if (argc != 4)
		return EXIT_FAILURE;

	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, stdout);
	jpeg.image_width = atoi(argv[2]);
	jpeg.image_height = atoi(argv[3]);
	jpeg.input_components = 4;
	jpeg.in_color_space = JCS_CMYK;
	jpeg_set_defaults(&jpeg);
	jpeg_set_colorspace(&jpeg, strcmp(argv[1], "ycck") ? JCS_CMYK : JCS_YCCK);
	jpeg_set_quality(&jpeg, 100, TRUE);
	jpeg.write_Adobe_marker = !!strcmp(argv[1], "plain");

	jpeg_start_compress(&jpeg, TRUE);
	while (jpeg.next_scanline < jpeg.image_height) {
		for (x = 0; x < jpeg.image_width; x++) {
			if (fread(rgb, sizeof(rgb), 1, stdin) != 1)
				return EXIT_FAILURE;
			separate(rgb, row + 4 * x, jpeg.write_Adobe_marker);
		}
		jpeg_write_scanlines(&jpeg, rows, 1);
	}
	jpeg_finish_compress(&jpeg);

	return EXIT_SUCCESS;
}
