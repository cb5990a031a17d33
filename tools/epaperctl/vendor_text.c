// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "util.h"
#include "vendor_text.h"

#define MAX_TEXT_SIZE	BIT(20)
#define SEPARATORS	" \t\n\v\f,;"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

/* Stands in for a character that is not ASCII, which only a comment can hold. */
#define NOT_ASCII	'?'
/* Ends a file on DOS. */
#define CTRL_Z		0x1a

struct parser {
	const char *path;
	const char *patterns;
	char *text;
	struct vendor_text *result;
};

struct encoding {
	unsigned int unit;
	bool big_endian;
};

/* Text starts with a byte-order mark or with ASCII, whose zero bytes give it away. */
static struct encoding find_encoding(const u8 *data, size_t size)
{
	if (size >= 4 && !data[2] && !data[3])
		return (struct encoding){ 4, false };
	if (size >= 4 && !data[0] && !data[1])
		return (struct encoding){ 4, true };
	if (size >= 2 && (!data[1] || (data[0] == 0xff && data[1] == 0xfe)))
		return (struct encoding){ 2, false };
	if (size >= 2 && (!data[0] || (data[0] == 0xfe && data[1] == 0xff)))
		return (struct encoding){ 2, true };

	return (struct encoding){ 1, false };
}

/* Bytes that are not UTF-8 are taken singly: comments come in any code page. */
static u32 next_character(const u8 **data, const u8 *end, struct encoding encoding)
{
	const u8 *p = *data;
	unsigned int i, more;
	u32 c = 0;

	for (i = 0; i < encoding.unit; i++)
		c = c << 8 | p[encoding.big_endian ? i : encoding.unit - 1 - i];
	*data += encoding.unit;
	if (encoding.unit > 1 || c < 0xc2 || c > 0xef)
		return c;

	more = c < 0xe0 ? 1 : 2;
	c &= 0x3f >> more;
	for (i = 1; i <= more; i++) {
		if (p + i >= end || (p[i] & 0xc0) != 0x80)
			return p[0];
		c = c << 6 | (p[i] & 0x3f);
	}
	*data += more;

	return c < 0x80 ? NOT_ASCII : c;
}

static char to_ascii(u32 c)
{
	switch (c) {
	case '\r':
		return '\n';
	case CTRL_Z:
	case 0x00a0:		/* the spaces of web pages and PDFs */
	case 0x2000 ... 0x200b:
	case 0x202f:
	case 0x3000:
	case 0xfeff:		/* a byte-order mark */
		return ' ';
	case 0xff0c:		/* the full-width comma */
		return ',';
	default:
		return c < 0x80 ? c : NOT_ASCII;
	}
}

/* The file as ASCII with Unix line ends */
static char *read_text(const char *path)
{
	size_t size;
	u8 *data = read_input(path, MAX_TEXT_SIZE, &size);
	struct encoding encoding = find_encoding(data, size);
	const u8 *in = data, *end = data + size - size % encoding.unit;
	char *text = zalloc(size + 1, 1), *out = text;
	u32 c, previous = 0;

	for (; in < end; previous = c) {
		c = next_character(&in, end, encoding);
		if (c < '\t')
			die("%s: not text; give a C array, or hex as from od -An -v -tx1", path);
		if (c != '\n' || previous != '\r')
			*out++ = to_ascii(c);
	}

	free(data);
	return text;
}

static unsigned int line_of(const struct parser *parser, const char *place)
{
	unsigned int line = 1;
	const char *p;

	for (p = parser->text; p < place; p++)
		line += *p == '\n';

	return line;
}

/* Also blanks preprocessor lines and Markdown's code fences. Newlines stay, for line_of(). */
static void blank_comments(struct parser *parser)
{
	char *p = parser->text, *end;

	while (*p) {
		if (!strncmp(p, "/*", 2)) {
			end = strstr(p + 2, "*/");
			if (!end)
				die("%s:%u: the comment never ends", parser->path,
				    line_of(parser, p));
			end += 2;
		} else if (*p == '#' || !strncmp(p, "//", 2) || !strncmp(p, "```", 3)) {
			end = strchrnul(p, '\n');
		} else {
			p++;
			continue;
		}

		for (; p < end; p++)
			if (*p != '\n')
				*p = ' ';
	}
}

static void append(const struct parser *parser, struct vendor_array *array, u8 byte)
{
	if (array->size == VENDOR_MAX_BYTES)
		die("%s: more than %u bytes is too many for a waveform", parser->path,
		    VENDOR_MAX_BYTES);
	array->bytes[array->size++] = byte;
}

static bool has_prefix(const char *word, char letter)
{
	return word[0] == '0' && tolower((u8)word[1]) == letter;
}

static bool parse_literal(const struct parser *parser, const char *word, size_t length,
			  struct vendor_array *array)
{
	bool hex = has_prefix(word, 'x'), binary = has_prefix(word, 'b');
	const char *digits = binary ? word + 2 : word;
	unsigned long value;
	char *end;

	if (!isdigit((u8)*digits))
		return false;

	value = strtoul(digits, &end, hex ? 16 : binary ? 2 : 10);
	if (end + strspn(end, "uUlL") != word + length || value > 0xff)
		return false;
	/* 010 is 8 to a compiler, and 10 or 16 to whoever typed it. */
	if (!hex && !binary && word[0] == '0' && value > 7)
		return false;

	append(parser, array, value);
	return true;
}

static bool parse_hex(const struct parser *parser, const char *word, size_t length,
		      struct vendor_array *array)
{
	size_t i;

	if (length == 3 && tolower((u8)word[2]) == 'h')
		length--;
	if (strspn(word, HEX_DIGITS) < length || (length > 1 && length % 2))
		return false;

	for (i = 0; i < length; i += 2) {
		char pair[3] = { word[i], length > 1 ? word[i + 1] : '\0' };

		append(parser, array, strtoul(pair, NULL, 16));
	}

	return true;
}

/* In source code a number without a prefix is decimal; elsewhere it is hex. */
static void parse_bytes(const struct parser *parser, const char *p, bool code,
			struct vendor_array *array)
{
	const char *separators = code ? SEPARATORS "\\" : SEPARATORS ":";

	for (p += strspn(p, separators); *p; p += strspn(p, separators)) {
		size_t length = strcspn(p, separators);

		if (!(code ? parse_literal : parse_hex)(parser, p, length, array))
			die("%s:%u: \"%.*s\" is not a byte; write it like %s", parser->path,
			    line_of(parser, p), (int)min(length, 32), p,
			    code ? "0x1F or 31" : "1F");
		p += length;
	}
}

static bool is_name_character(char c)
{
	return isalnum((u8)c) || c == '_';
}

static const char *skip_space_back(const char *start, const char *p)
{
	while (p > start && isspace((u8)p[-1]))
		p--;

	return p;
}

/* The name in "const u8 name[30] PROGMEM =" or "name =", where @end is at the equals sign */
static void find_name(const char *start, const char *end, char name[VENDOR_NAME_SIZE])
{
	const char *p = end;

	while (p > start && !strchr("[]\n;{}", p[-1]))
		p--;
	if (p > start && p[-1] == ']')
		end = memrchr(start, '[', p - start) ?: end;

	end = skip_space_back(start, end);
	for (p = end; p > start && is_name_character(p[-1]); p--)
		;
	snprintf(name, VENDOR_NAME_SIZE, "%.*s", (int)(end - p), p);
}

static bool is_chosen(const char *patterns, const char *name)
{
	char pattern[2 * VENDOR_NAME_SIZE];

	if (!patterns)
		return true;

	while (*patterns) {
		int length = strcspn(patterns, ",");

		snprintf(pattern, sizeof(pattern), "%.*s", length, patterns);
		if (!fnmatch(pattern, name, 0))
			return true;
		patterns += length + !!patterns[length];
	}

	return false;
}

/* Where the bytes of one array are */
struct body {
	char *start, *end;
};

/* An array is a bracket after an equals sign, or one with no code before it. */
static bool find_arrays(struct parser *parser, struct body *bodies)
{
	struct vendor_text *result = parser->result;
	char *start = parser->text, *open, *close;
	bool found = false;

	for (open = start; (open = strpbrk(open, "{[")); open++) {
		const char *before = skip_space_back(start, open);
		size_t used = strlen(result->names);
		char name[VENDOR_NAME_SIZE] = "";

		if (before > start && before[-1] == '=')
			find_name(start, before - 1, name);
		else if (start + strspn(start, SEPARATORS) != open)
			continue;

		close = strchr(open, *open == '{' ? '}' : ']');
		if (!close)
			die("%s:%u: the array never ends", parser->path, line_of(parser, open));

		snprintf(result->names + used, sizeof(result->names) - used, " %s", name);
		if (is_chosen(parser->patterns, name) && result->count++ < VENDOR_MAX_ARRAYS) {
			memcpy(result->arrays[result->count - 1].name, name, sizeof(name));
			bodies[result->count - 1] = (struct body){ open + 1, close };
		}

		found = true;
		open = close;
		start = close + 1;
	}

	return found;
}

static void parse(struct parser *parser)
{
	struct vendor_text *result = parser->result;
	struct body bodies[VENDOR_MAX_ARRAYS];
	unsigned int i;

	blank_comments(parser);
	if (!find_arrays(parser, bodies) && !parser->patterns) {
		result->count = 1;
		parse_bytes(parser, parser->text, strcasestr(parser->text, "0x"), result->arrays);
		return;
	}

	if (!result->count)
		die("%s: no array matches \"%s\"; it has:%s", parser->path, parser->patterns,
		    *result->names ? result->names : " none");

	for (i = 0; result->count <= VENDOR_MAX_ARRAYS && i < result->count; i++) {
		*bodies[i].end = '\0';
		parse_bytes(parser, bodies[i].start, true, &result->arrays[i]);
	}
}

/* @source is FILE, or FILE:NAMES to choose arrays by a list of shell patterns. */
void vendor_text_read(const char *source, struct vendor_text *result)
{
	const char *colon = path_exists("%s", source) ? NULL : strrchr(source, ':');
	size_t length = colon ? (size_t)(colon - source) : strlen(source);
	char *path = memcpy(zalloc(length + 1, 1), source, length);
	struct parser parser = {
		.path = path,
		.patterns = colon ? colon + 1 : NULL,
		.text = read_text(path),
		.result = result,
	};

	memset(result, 0, sizeof(*result));
	parse(&parser);

	free(parser.text);
	free(path);
}
