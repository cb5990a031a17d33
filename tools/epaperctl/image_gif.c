// SPDX-License-Identifier: GPL-2.0-only
/* Of an animation, the first frame is shown. */

#include <gif_lib.h>

#include "image.h"

static __noreturn void fail(const struct image *image, int error)
{
	image_fail(image, feof(image->file) ? NULL : GifErrorString(error) ?: "it is damaged");
}

static void check(GifFileType *gif, int result)
{
	if (result == GIF_ERROR)
		fail(gif->UserData, gif->Error);
}

static int on_read(GifFileType *gif, GifByteType *data, int size)
{
	const struct image *image = gif->UserData;

	return fread(data, 1, size, image->file);
}

static void read_extension(GifFileType *gif, GraphicsControlBlock *control)
{
	GifByteType *block;
	int code;

	check(gif, DGifGetExtension(gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		check(gif, DGifExtensionToGCB(block[0], block + 1, control));
	while (block)
		check(gif, DGifGetExtensionNext(gif, &block));
}

static void read_row(GifFileType *gif, u8 *indices, int y, int transparent)
{
	const ColorMapObject *map = gif->Image.ColorMap ?: gif->SColorMap;
	struct image *image = gif->UserData;
	int x;

	if (!map)
		image_fail(image, "it has no palette");

	check(gif, DGifGetLine(gif, indices, gif->Image.Width));
	for (x = 0; x < gif->Image.Width; x++) {
		const GifColorType *color = map->Colors;

		if (indices[x] == transparent) {
			image->row[x] = (struct rgba){ };
			continue;
		}
		if (indices[x] >= map->ColorCount)
			image_fail(image, "a pixel is outside the palette");
		color += indices[x];
		image->row[x] = (struct rgba){ color->Red, color->Green, color->Blue, 255 };
	}

	canvas_put(image->canvas, gif->Image.Left, gif->Image.Top + y, 1, image->row,
		   gif->Image.Width);
}

static void read_frame(GifFileType *gif, int transparent)
{
	static const struct pass {
		int first, step;
	} interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { } };
	static const struct pass plain[] = { { 0, 1 }, { } };
	const GifImageDesc *frame = &gif->Image;
	const struct pass *pass;
	u8 *indices;
	int y;

	if (!frame->Width || !frame->Height)
		image_fail(gif->UserData, "its first frame is empty");

	/* Some writers give a screen that is smaller than the frame. */
	image_begin(gif->UserData, max(gif->SWidth, frame->Left + frame->Width),
		    max(gif->SHeight, frame->Top + frame->Height), ORIENTATION_UPRIGHT);

	indices = zalloc(frame->Width, 1);
	for (pass = frame->Interlace ? interlaced : plain; pass->step; pass++)
		for (y = pass->first; y < frame->Height; y += pass->step)
			read_row(gif, indices, y, transparent);
	free(indices);
}

static void skip_frame(GifFileType *gif)
{
	GifByteType *block;
	int code_size;

	check(gif, DGifGetCode(gif, &code_size, &block));
	while (block)
		check(gif, DGifGetCodeNext(gif, &block));
}

void decode_gif(struct image *image)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };
	unsigned int frames = 0;
	GifRecordType record;
	GifFileType *gif;
	int error = 0;

	gif = DGifOpen(image, on_read, &error);
	if (!gif)
		fail(image, error);

	do {
		check(gif, DGifGetRecordType(gif, &record));
		if (record == EXTENSION_RECORD_TYPE) {
			read_extension(gif, &control);
		} else if (record == IMAGE_DESC_RECORD_TYPE) {
			check(gif, DGifGetImageDesc(gif));
			if (frames++)
				skip_frame(gif);
			else
				read_frame(gif, control.TransparentColor);
		}
	} while (record != TERMINATE_RECORD_TYPE);

	if (!frames)
		image_fail(image, "it has no frame");
	DGifCloseFile(gif, &error);
}
