// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "trace.h"

#define BLANKS		" \t\r\n"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define MAX_DELAY_MS	1e10	/* 115 days */

static __printf(2, 3) bool fail(struct trace *trace, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(trace->error, sizeof(trace->error), format, args);
	va_end(args);
	return false;
}

bool trace_open(struct trace *trace, const char *path)
{
	*trace = (struct trace){ .file = fopen(path, "r") };
	return trace->file || fail(trace, "%s", strerror(errno));
}

void trace_close(struct trace *trace)
{
	if (trace->file)
		fclose(trace->file);
	free(trace->line);
}

/* Decodes in place: the bytes are shorter than their text. */
static bool parse_bytes(struct trace *trace, char *text, struct event *event)
{
	uint8_t *bytes = (uint8_t *)text;
	char *word, *rest;

	event->bytes = bytes;
	for (word = strtok_r(text, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest)) {
		if (strlen(word) != 2 || strspn(word, "0123456789abcdefABCDEF") != 2)
			return fail(trace, "\"%.20s\" is not a byte of two hex digits", word);
		bytes[event->count++] = strtoul(word, NULL, 16);
	}

	if (event->type == EVENT_CMD && event->count != 1)
		return fail(trace, "cmd takes one byte, not %zu", event->count);
	return true;
}

static bool parse_delay(struct trace *trace, const char *text, struct event *event)
{
	char *end;
	double ms = strtod(text, &end);

	if (*end || strspn(text, "0123456789.eE+-") != strlen(text) || ms < 0 || ms > MAX_DELAY_MS)
		return fail(trace, "\"%.20s\" is not a delay in milliseconds", text);
	event->ns = ms * 1e6 + 0.5;
	return true;
}

static enum event_type type_of(const char *word)
{
	static const char * const words[] = {
		[EVENT_PANEL] = "panel", [EVENT_RESET] = "reset", [EVENT_DELAY] = "delay",
		[EVENT_CMD] = "cmd", [EVENT_DATA] = "data", [EVENT_BYTES] = "bytes",
		[EVENT_WAIT] = "wait", [EVENT_EXPECT] = "expect",
	};
	enum event_type type;

	for (type = EVENT_PANEL; type <= EVENT_EXPECT; type++)
		if (!strcmp(word, words[type]))
			return type;
	return EVENT_END;
}

static bool parse(struct trace *trace, char *word, struct event *event)
{
	char *text = word + strcspn(word, BLANKS);

	if (*text)
		*text++ = '\0';
	text += strspn(text, BLANKS);

	event->type = type_of(word);
	if (event->type == EVENT_END)
		return fail(trace, "unknown event \"%.20s\"", word);
	if (event->type != EVENT_PANEL && !trace->has_panel)
		return fail(trace, "the first event must be \"panel\"");
	if (event->type == EVENT_PANEL && trace->has_panel)
		return fail(trace, "a second \"panel\"");
	trace->has_panel = true;

	if (event->type == EVENT_WAIT)
		return !*text || fail(trace, "wait takes no argument");
	if (!*text)
		return fail(trace, "%s needs an argument", word);

	switch (event->type) {
	case EVENT_PANEL:
	case EVENT_EXPECT:
		event->name = text;
		return true;
	case EVENT_RESET:
		event->level = *text == '1';
		return !strcmp(text, "0") || !strcmp(text, "1") ||
		       fail(trace, "reset takes 0 or 1, not \"%.20s\"", text);
	case EVENT_DELAY:
		return parse_delay(trace, text, event);
	default:
		return parse_bytes(trace, text, event);
	}
}

bool trace_next(struct trace *trace, struct event *event)
{
	ssize_t length;
	char *text;

	*event = (struct event){ .type = EVENT_END };

	while ((length = getline(&trace->line, &trace->capacity, trace->file)) >= 0) {
		text = trace->line;
		trace->line_number++;
		if (memchr(text, '\0', length))
			return fail(trace, "not a text file");

		while (length && isspace((unsigned char)text[length - 1]))
			text[--length] = '\0';
		if (trace->line_number == 1 && !strncmp(text, BYTE_ORDER_MARK, 3))
			text += 3;
		text += strspn(text, BLANKS);
		if (*text && *text != '#')
			return parse(trace, text, event);
	}

	if (ferror(trace->file))
		return fail(trace, "%s", strerror(errno));
	return trace->has_panel || fail(trace, "no \"panel\" line");
}
