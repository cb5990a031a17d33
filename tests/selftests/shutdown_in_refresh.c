// SPDX-License-Identifier: GPL-2.0-only
/*
 * A real reboot or poweroff, with a client that still holds its buffer. The
 * simulator stops the shutdown after the driver's hook, for the checks. Each
 * test ends the guest, so a run picks one with -t.
 */

#include <fcntl.h>
#include <sys/reboot.h>

#include "lib/fault.h"
#include "lib/harness.h"

static bool shut_down(int command, const char *name)
{
	int hold = open("/sys/kernel/debug/epaper-sim/shutdown", O_RDONLY);
	char how[16] = "";

	if (hold < 0 || shell("touch /run/outlive-shutdown"))
		die("cannot hold the shutdown");
	/* The child never returns, so its copy of the descriptor holds the shutdown for good. */
	if (!fork()) {
		reboot(command);
		die("cannot shut down");
	}
	return read(hold, how, sizeof(how) - 1) > 0 && !strcmp(how, name);
}

static void check_shutdown(struct __test_metadata *_metadata, struct panel *panel, int command,
			   bool (*wait)(const struct panel *panel))
{
	struct image *frame = panel_pattern(panel, 1);
	struct kms kms;

	kms_open(&kms, panel);
	kms_draw(&kms, frame);
	ASSERT_TRUE(wait(panel));
	ASSERT_TRUE(shut_down(command, command == RB_AUTOBOOT ? "reboot\n" : "poweroff\n"));

	EXPECT_TRUE(pattern_is_on_glass(panel, 1));
	EXPECT_TRUE(sim_is_parked(panel));
	EXPECT_EQ(0, sim_status(panel, "refreshes_cut"));
}

static bool no_wait(const struct panel *panel)
{
	return true;
}

PANEL_TEST(reboot_at_once)
{
	check_shutdown(_metadata, panel, RB_AUTOBOOT, no_wait);
}

PANEL_TEST(reboot_in_mid_refresh)
{
	check_shutdown(_metadata, panel, RB_AUTOBOOT, sim_wait_mid_refresh);
}

PANEL_TEST(poweroff_in_mid_refresh)
{
	check_shutdown(_metadata, panel, RB_POWER_OFF, sim_wait_mid_refresh);
}

PANEL_TEST(poweroff_while_awake)
{
	check_shutdown(_metadata, panel, RB_POWER_OFF, panel_wait_idle);
}

PANEL_TEST(poweroff_in_deep_sleep)
{
	check_shutdown(_metadata, panel, RB_POWER_OFF, panel_wait_asleep);
}

TEST_HARNESS_MAIN
