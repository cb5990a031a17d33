// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each allocation in each step of probe fails in turn. KASAN and kmemleak, which
 * watch the whole run, are the judges of the error paths.
 *
 * The steps are named because three parts of 6.12's DRM core do not survive a
 * failure themselves: drm_minor_alloc() later puts an error pointer,
 * drm_dev_register() warns and leaks once it has come to the connectors, and the
 * fbdev emulation leaks its buffer if register_framebuffer() fails.
 */

#include <errno.h>
#include <fcntl.h>

#include "lib/fault.h"
#include "lib/harness.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"

static const struct step {
	const char *function;
	bool fatal;
} steps[] = {
	/* For drm_dev_init() */
	{ "drm_gem_init", true },
	{ "epaper_hw_init", true },
	{ "epaper_worker_init", true },
	{ "epaper_kms_init", true },
	{ "devm_pm_runtime_enable", true },
	{ "epaper_thermal_init", true },
	{ "epaper_sysfs_add", true },
	{ "epaper_debugfs_init", false },
	/* For drm_dev_register() */
	{ "drm_minor_register", true },
	{ "epaper_fbdev_probe", false },
};

static void set_failslab(const char *name, unsigned long value)
{
	char path[64], text[32];

	snprintf(path, sizeof(path), FAILSLAB "/%s", name);
	snprintf(text, sizeof(text), "%#lx", value);
	errno = -file_write(path, text);
	if (errno)
		die("cannot set %s", path);
}

/* @filter is "require" or "reject": a failure must, or must not, have @function on its stack. */
static void set_filter(const char *symbols, const char *filter, const char *function)
{
	unsigned long start = 0, end = -1UL;
	size_t length = strlen(function);
	char name[32];

	for (const char *line = symbols; *line && !start; line = strchr(line, '\n') + 1) {
		const char *symbol = line + strcspn(line, " ") + strlen(" T ");

		if (!strncmp(symbol, function, length) && strchr("\t\n", symbol[length]))
			start = strtoul(line, NULL, 16);
	}
	if (!start)
		die("the kernel has no function %s", function);

	/* A module's symbols are not in order. */
	for (const char *line = symbols; *line; line = strchr(line, '\n') + 1) {
		unsigned long address = strtoul(line, NULL, 16);

		if (address > start && address < end)
			end = address;
	}
	snprintf(name, sizeof(name), "%s-start", filter);
	set_failslab(name, start);
	snprintf(name, sizeof(name), "%s-end", filter);
	set_failslab(name, end);
}

/* Returns whether the @nth allocation was reached. */
static bool bind_failing_allocation(const struct panel *panel, int nth, int *result)
{
	int fail = open("/proc/self/fail-nth", O_RDWR);
	char count[16];

	snprintf(count, sizeof(count), "%d", nth);
	if (write(fail, count, strlen(count)) < 0)
		die("cannot inject a failure");
	*result = panel_bind(panel->cs);
	if (pread(fail, count, sizeof(count), 0) < 1 || write(fail, "0", 1) < 0)
		die("cannot stop injecting failures");
	close(fail);
	return count[0] == '0';
}

static void fail_step(struct __test_metadata *_metadata, const struct panel *panel,
		      const struct step *step)
{
	int nth = 0, refusals = 0, result;
	bool reached;

	do {
		reached = bind_failing_allocation(panel, ++nth, &result);
		refusals += result < 0;
		if (!result)
			ASSERT_EQ(0, panel_unbind(panel->cs));
		ASSERT_EQ(0, sim_status(panel, "pin_power"))
			TH_LOG("at allocation %d of %s", nth, step->function);
	} while (reached);

	note("%s: %d allocations, of which %d failed the probe", step->function, nth - 1, refusals);
	EXPECT_GT(nth, 1);
	EXPECT_EQ(step->fatal, refusals > 0);
	ASSERT_EQ(0, result);
}

PANEL_TEST(every_allocation_fails)
{
	char *symbols;

	if (access(FAILSLAB, F_OK))
		SKIP(return, "the kernel has no fault injection");
	set_failslab("verbose", 0);
	set_failslab("ignore-gfp-wait", 0);
	symbols = file_read("/proc/kallsyms", NULL);
	/* It reports a failure with a call trace, which fails any run. */
	set_filter(symbols, "reject", "__vmalloc_node_range_noprof");

	/* With the sensor and the debugfs files */
	board_rewire(panel, "dt_cells=spi-3wire:");
	ASSERT_EQ(0, panel_unbind(panel->cs));
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		set_filter(symbols, "require", steps[i].function);
		fail_step(_metadata, panel, &steps[i]);
	}
	free(symbols);

	ASSERT_EQ(0, panel_bind(panel->cs));
	EXPECT_TRUE(pattern_arrives(panel, 1));
}

TEST_HARNESS_MAIN
