// SPDX-License-Identifier: GPL-2.0-only
/* Follows a panel's state until the glass shows the last frame. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"
#include "wait.h"

#define PROGRESS_MS	200
#define ERASE_LINE	"\r\033[K"

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Reading also arms the next poll(). */
static void read_state(const struct device *device, int fd, char state[NAME_SIZE])
{
	ssize_t length = pread(fd, state, NAME_SIZE - 1, 0);

	if (length < 0)
		die("%s went away before the refresh ended: %m", device->name);

	state[length] = '\0';
	state[strcspn(state, "\n")] = '\0';
}

static void explain_wear_limit(const struct device *device)
{
	char value[VALUE_SIZE];
	unsigned long ms = strtoul(device_get(device, "full_interval_ms", value), NULL, 10);

	note("the wear limit holds the refresh back for up to %lu s (full_interval_ms)",
	     DIV_ROUND_UP(ms, 1000));
	note("it will follow even if you stop waiting");
}

/* The fault may have cleared since the state was read; then there is nothing to report. */
static void report_fault(const struct device *device)
{
	char value[VALUE_SIZE];

	if (*device_get(device, "last_error", value))
		die("the panel on %s failed: %s", device->name, value);
}

void wait_for_glass(const struct device *device, const struct options *options)
{
	bool progress = !options->quiet && isatty(STDERR_FILENO), explained = options->quiet;
	long long start = now_ms(), limit = options->timeout_s * 1000LL;
	struct pollfd change = { .events = POLLPRI };
	char path[PATH_MAX], state[NAME_SIZE];

	if (options->no_wait)
		return;

	device_attr_path(device, "state", path);
	change.fd = open(path, O_RDONLY);
	if (change.fd < 0)
		device_open_failed(path);

	for (;;) {
		long long elapsed = now_ms() - start;
		int timeout = limit ? limit - elapsed : -1;

		read_state(device, change.fd, state);
		if (!strcmp(state, "idle"))
			break;
		if (!strcmp(state, "error"))
			report_fault(device);
		if (!strcmp(state, "throttled") && !explained) {
			explain_wear_limit(device);
			explained = true;
		}
		if (limit && elapsed >= limit)
			die("timed out after %u s; %s is still %s", options->timeout_s,
			    device->name, state);

		if (progress) {
			fprintf(stderr, "%s: %s, %.1f s", device->name, state, elapsed / 1000.0);
			timeout = PROGRESS_MS;
		}
		if (poll(&change, 1, timeout) < 0 && errno != EINTR)
			die("cannot wait for %s: %m", path);
		if (progress)
			fputs(ERASE_LINE, stderr);
	}

	close(change.fd);
}
