// SPDX-License-Identifier: GPL-2.0-only

#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ktrace.h"
#include "lib/util.h"

#define TRACING		"/sys/kernel/debug/tracing/"
#define DRIVER		"[epaper]"
#define MAX_LIVE	4096

static void set(const char *path, const char *value)
{
	if (file_write(path, value))
		die("cannot write %s to %s", value, path);
}

static void start(const char *events, const char *stacks)
{
	set(TRACING "tracing_on", "0");
	set(TRACING "buffer_size_kb", "4096");
	set(TRACING "options/stacktrace", stacks);
	set(TRACING "options/hash-ptr", "0");
	/* Without this, a stack frame does not name its module. */
	set(TRACING "options/sym-offset", "1");
	/* It is the opening with O_TRUNC that empties these two. */
	if (shell(": >%s && echo %s >%s", TRACING "trace", events, TRACING "set_event"))
		die("cannot enable %s", events);
	set(TRACING "tracing_on", "1");
}

static char *stop(void)
{
	set(TRACING "tracing_on", "0");
	if (shell(": >%s && grep -qx 'overrun: 0' %s", TRACING "set_event",
		  TRACING "per_cpu/cpu0/stats"))
		die("the trace has lost events");
	return file_read(TRACING "trace", NULL);
}

static unsigned long field(const char *line, const char *name, int base)
{
	const char *start = strstr(line, name);

	return start ? strtoul(start + strlen(name), NULL, base) : 0;
}

void ktrace_start_allocations(void)
{
	start("kmem:kmalloc kmem:kmem_cache_alloc kmem:kfree kmem:kmem_cache_free", "1");
}

/* Each event is a line, and its stack follows it with a frame to a line. */
struct allocations ktrace_stop_allocations(void)
{
	static struct { unsigned long address, bytes; } live[MAX_LIVE];
	struct allocations result = { };
	char *trace = stop(), *rest = trace;
	const char *allocation = NULL;
	int count = 0;

	for (const char *line; (line = strsep(&rest, "\n"));) {
		if (strstr(line, " bytes_alloc=")) {
			allocation = line;
		} else if (strstr(line, " ptr=")) {
			unsigned long address = field(line, " ptr=", 16);

			allocation = NULL;
			for (int i = 0; i < count; i++)
				if (live[i].address == address)
					live[i] = live[--count];
		} else if (allocation && strstr(line, DRIVER)) {
			if (strstr(allocation, DRIVER))
				result.own++;
			else
				result.helpers++;
			if (count == MAX_LIVE)
				die("too many allocations");
			live[count].address = field(allocation, " ptr=", 16);
			live[count++].bytes = field(allocation, " bytes_alloc=", 10);
			allocation = NULL;
		}
	}
	while (count--)
		result.live_bytes += live[count].bytes;
	free(trace);
	return result;
}

void ktrace_start_wakeups(void)
{
	start("timer:timer_expire_entry timer:hrtimer_expire_entry workqueue_execute_start", "0");
}

long ktrace_stop_wakeups(void)
{
	char *trace = stop(), *rest = trace;
	long count = 0;
	regex_t ours;

	regcomp(&ours, "\\[epaper]|function[= ](drm_|vblank_|fb_|pm_runtime_|pm_suspend_)",
		REG_EXTENDED | REG_NOSUB);
	for (const char *line; (line = strsep(&rest, "\n"));)
		count += !regexec(&ours, line, 0, NULL, 0);
	regfree(&ours);
	free(trace);
	return count;
}
