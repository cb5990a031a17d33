/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads wire traces, one event at a time. */
#ifndef EPAPER_REPLAY_TRACE_H
#define EPAPER_REPLAY_TRACE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum event_type {
	EVENT_END,
	EVENT_PANEL,
	EVENT_RESET,
	EVENT_DELAY,
	EVENT_CMD,
	EVENT_DATA,
	EVENT_BYTES,
	EVENT_WAIT,
	EVENT_EXPECT,
};

/* The pointers last until the next event. */
struct event {
	enum event_type type;
	const char *name;	/* panel, expect */
	bool level;		/* reset */
	uint64_t ns;		/* delay */
	const uint8_t *bytes;	/* cmd, data, bytes */
	size_t count;
};

struct trace {
	FILE *file;
	char *line;
	size_t capacity;
	unsigned int line_number;
	bool has_panel;
	char error[160];
};

/* Both return false with the reason in trace->error. */
bool trace_open(struct trace *trace, const char *path);
bool trace_next(struct trace *trace, struct event *event);
void trace_close(struct trace *trace);

#endif
