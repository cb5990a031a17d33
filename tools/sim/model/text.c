// SPDX-License-Identifier: GPL-2.0-only
/* The little text handling that the models need, since they have no libc. */
#include "internal.h"

struct sink {
	char *buffer;
	size_t size, length;
};

static void put_char(struct sink *sink, char c)
{
	if (sink->length + 1 < sink->size)
		sink->buffer[sink->length++] = c;
}

static void put_number(struct sink *sink, uint64_t value, unsigned int base, unsigned int width)
{
	unsigned int count = 0;
	char digits[20];

	do {
		digits[count++] = "0123456789abcdef"[value % base];
		value /= base;
	} while (value || count < width);

	while (count)
		put_char(sink, digits[--count]);
}

size_t sim_vformat(char *buffer, size_t size, const char *format, va_list args)
{
	struct sink sink = { buffer, size, 0 };
	const char *text;
	int64_t number;

	for (; *format; format++) {
		if (*format != '%') {
			put_char(&sink, *format);
			continue;
		}

		switch (*++format) {
		case 's':
			for (text = va_arg(args, const char *); *text; text++)
				put_char(&sink, *text);
			break;
		case 'd':
			number = va_arg(args, int);
			if (number < 0)
				put_char(&sink, '-');
			put_number(&sink, number < 0 ? -number : number, 10, 1);
			break;
		case 'u':
			put_number(&sink, va_arg(args, unsigned int), 10, 1);
			break;
		case 'l':	/* %llu */
			put_number(&sink, va_arg(args, unsigned long long), 10, 1);
			format += 2;
			break;
		case '0':	/* %02x */
			put_number(&sink, va_arg(args, unsigned int), 16, 2);
			format += 2;
			break;
		}
	}

	if (size)
		buffer[sink.length] = '\0';
	return sink.length;
}

size_t sim_format(char *buffer, size_t size, const char *format, ...)
{
	va_list args;
	size_t length;

	va_start(args, format);
	length = sim_vformat(buffer, size, format, args);
	va_end(args);
	return length;
}

bool sim_same(const char *a, const char *b)
{
	while (*a && *a == *b) {
		a++;
		b++;
	}
	return *a == *b;
}

bool sim_parse_number(const char *text, int32_t *number)
{
	bool negative = *text == '-';
	int64_t value = 0;

	text += negative;
	if (!*text)
		return false;

	for (; *text; text++) {
		if (*text < '0' || *text > '9')
			return false;
		value = value * 10 + (*text - '0');
		if (value > 0x7fffffff)
			return false;
	}

	*number = negative ? -value : value;
	return true;
}
