// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's format from its first bytes, and holds what the decoders share. */

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include <libexif/exif-data.h>

#include "image.h"

#define UTF8_BOM	"\xef\xbb\xbf"
#define EXIF_PREFIX	"Exif\0"

static const struct format {
	const char *name;
	unsigned int offset;
	const char *magic;
	void (*decode)(struct image *image);
} formats[] = {
	{ "PNG", 0, "\x89PNG", decode_png },
	{ "JPEG", 0, "\xff\xd8\xff", decode_jpeg },
	{ "GIF", 0, "GIF8", decode_gif },
	{ "BMP", 0, "BM", decode_bmp },
	/* Known only so that the message can name them */
	{ "WebP", 8, "WEBP", NULL },
	{ "HEIC or AVIF", 4, "ftyp", NULL },
	{ "TIFF", 0, "II*", NULL },
	{ "PDF", 0, "%PDF", NULL },
	{ "SVG", 0, "<svg", NULL },
	{ "SVG or other XML", 0, "<?xml", NULL },
	{ "UTF-16 text, which PNM may not be", 0, "\xff\xfe", NULL },
	{ "UTF-16 text, which PNM may not be", 0, "\xfe\xff", NULL },
};

static const struct format pnm = { .name = "PNM", .decode = decode_pnm };

/* A pipe cannot be rewound, so the decoder reads through this, which replays the start. */
struct source {
	FILE *file;
	char head[16];
	size_t head_size, head_used;
	/* Editors leave out the last newline, without which libnetpbm misses the last number. */
	bool owes_newline;
};

static ssize_t source_read(void *cookie, char *data, size_t size)
{
	struct source *source = cookie;
	size_t length = min(size, source->head_size - source->head_used);

	memcpy(data, source->head + source->head_used, length);
	source->head_used += length;
	length += fread(data + length, 1, size - length, source->file);
	if (ferror(source->file))
		die("cannot read the picture: %m");

	if (length < size && source->owes_newline) {
		source->owes_newline = false;
		data[length++] = '\n';
	}

	return length;
}

static const struct format *identify(struct source *source)
{
	size_t bom = strncmp(source->head, UTF8_BOM, strlen(UTF8_BOM)) ? 0 : strlen(UTF8_BOM);
	const char *text = source->head + bom;
	const struct format *format;

	if (text[0] == 'P' && text[1] >= '1' && text[1] <= '7' &&
	    (isspace((u8)text[2]) || text[2] == '#')) {
		source->head_used = bom;
		source->owes_newline = text[1] <= '3';
		return &pnm;
	}

	for (format = formats; format < formats + ARRAY_SIZE(formats); format++)
		if (!memcmp(source->head + format->offset, format->magic, strlen(format->magic)))
			return format;

	return NULL;
}

void image_load(const char *path, struct canvas *canvas)
{
	bool piped = !strcmp(path, "-");
	struct image image = { .name = piped ? "standard input" : path, .canvas = canvas };
	struct source source = { .file = piped ? stdin : fopen(path, "rb") };
	const struct format *format;

	if (!source.file)
		die("%s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		usage_error("standard input is a terminal; pipe a picture in, or name a file");

	source.head_size = fread(source.head, 1, sizeof(source.head), source.file);
	if (ferror(source.file))
		die("%s: %m", image.name);
	if (!source.head_size)
		die("%s: the file is empty", image.name);

	format = identify(&source);
	if (!format)
		die("%s: not a PNG, JPEG, BMP, GIF or PNM image", image.name);
	if (!format->decode)
		die("%s: this is %s; convert it to PNG, JPEG, BMP, GIF or PNM", image.name,
		    format->name);

	image.format = format->name;
	image.file = fopencookie(&source, "rb", (cookie_io_functions_t){ .read = source_read });
	if (!image.file)
		die("out of memory");

	format->decode(&image);

	/* Let the writer finish, which would otherwise die of SIGPIPE. */
	while (piped && fgetc(image.file) != EOF)
		;
	fclose(image.file);
	fclose(source.file);
	free(image.row);
}

/* Without a reason, the file has ended too soon. */
void image_fail(const struct image *image, const char *why)
{
	if (!why)
		die("%s: the %s file is truncated", image->name, image->format);
	die("%s: cannot read the %s file: %s", image->name, image->format, why);
}

void image_read(struct image *image, void *data, size_t size)
{
	if (fread(data, 1, size, image->file) != size)
		image_fail(image, NULL);
}

void image_begin(struct image *image, u32 width, u32 height, unsigned int orientation)
{
	if (!width || !height)
		die("%s: the picture has no pixels", image->name);
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE ||
	    (u64)width * height > IMAGE_MAX_MEGAPIXELS * 1000000)
		die("%s: %ux%u is too large; the limit is %u megapixels, and %u pixels a side",
		    image->name, width, height, IMAGE_MAX_MEGAPIXELS, IMAGE_MAX_SIDE);

	image->row = zalloc(width, sizeof(*image->row));
	canvas_place(image->canvas, width, height, orientation);
}

/* The orientation in EXIF data, which starts at its TIFF header */
unsigned int image_orientation(const u8 *tiff, size_t size)
{
	unsigned int orientation = ORIENTATION_UPRIGHT;
	u8 *block = zalloc(sizeof(EXIF_PREFIX) + size, 1);
	const ExifEntry *entry;
	ExifData *exif;

	memcpy(block, EXIF_PREFIX, sizeof(EXIF_PREFIX));
	memcpy(block + sizeof(EXIF_PREFIX), tiff, size);
	exif = exif_data_new_from_data(block, sizeof(EXIF_PREFIX) + size);
	if (!exif)
		die("out of memory");

	/* The next directory describes the thumbnail. */
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));

	exif_data_unref(exif);
	free(block);
	return orientation;
}
