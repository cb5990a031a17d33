/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's tracepoints, to see what the driver allocates and when it runs. */

#ifndef BENCH_KTRACE_H
#define BENCH_KTRACE_H

#include <stdbool.h>

struct allocations {
	/* Made by a function of the driver */
	long own;
	/* Made by the kernel on the driver's behalf: the driver is further up the stack */
	long helpers;
	/* Of both kinds, from the slab, and not freed by the end of the trace */
	long live_bytes;
};

void ktrace_start_allocations(void);
struct allocations ktrace_stop_allocations(void);

void ktrace_start_wakeups(void);
/* How often a timer or a work item of the driver, DRM, fbdev or runtime PM has run. */
long ktrace_stop_wakeups(void);

#endif
