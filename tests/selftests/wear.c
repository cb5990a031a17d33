// SPDX-License-Identifier: GPL-2.0-only
/* The wear limit and the maintenance refresh. */

#include "lib/harness.h"

#define INTERVAL_MS	180000

BOARD_FIXTURE(any);
BOARD(any, gdew0154t8, "gdew0154t8", 0);
BOARD(any, gdew0213z16, "gdew0213z16", 0);

BOARD_FIXTURE(mono);
BOARD(mono, gdew0154t8, "gdew0154t8", 0);

static long waveform_start_ms(const struct panel *panel)
{
	return sim_status(panel, "waveform_start") / 1000000;
}

/* Returns how many full refreshes run at once, up to @most, and leaves the next one held. */
static int drain_bucket(struct scene *scene, int most)
{
	int count;

	for (count = 0; count < most; count++) {
		scene_toggle(scene, RECT(8, 8, 8, 8));
		sleep_ms(100);
		if (panel_is(scene->panel, "state", "throttled") || !scene_shows(scene, FULL))
			break;
	}
	return count;
}

BOARD_TEST(any, datasheet_rule)
{
	struct scene scene;

	panel_rebind(panel->cs);
	ASSERT_EQ(INTERVAL_MS, panel_get_long(panel, "full_interval_ms"));
	panel_set(panel, "refresh_mode", "full");
	panel_set(panel, "full_burst", "1");
	scene_start(&scene, panel);

	for (int i = 0; i < 3; i++) {
		struct image *before = panel_glass(panel);
		long last = waveform_start_ms(panel);

		scene_toggle(&scene, RECT(10 * i, 10, 20, 20));
		ASSERT_TRUE(panel_wait_state(panel, "throttled", SECONDS(1)));
		sleep_ms(MINUTES(2));
		EXPECT_TRUE(panel_glass_is(panel, before));
		EXPECT_EQ(1, sim_status(panel, "asleep"));

		/* The newest of the held frames is the one that shows. */
		scene_toggle(&scene, RECT(10 * i, 50, 20, 20));
		ASSERT_TRUE(scene_shows(&scene, FULL));
		EXPECT_GE(waveform_start_ms(panel) - last, INTERVAL_MS);
		EXPECT_LE(waveform_start_ms(panel) - last, INTERVAL_MS + SECONDS(20));
	}
	scene_end(&scene);
}

BOARD_TEST(mono, burst)
{
	struct scene scene;

	panel_rebind(panel->cs);
	panel_set(panel, "refresh_mode", "full");
	scene_start(&scene, panel);
	EXPECT_EQ(20 - 1, drain_bucket(&scene, 25));
	ASSERT_TRUE(panel_wait_state(panel, "idle", INTERVAL_MS));
	ASSERT_TRUE(scene_shows(&scene, FULL));

	/* Tokens come back with time, but never more than the bucket holds. */
	sleep_ms(2 * INTERVAL_MS + SECONDS(10));
	EXPECT_EQ(2, drain_bucket(&scene, 25));
	panel_set(panel, "full_burst", "3");
	sleep_ms(HOURS(1));
	ASSERT_TRUE(scene_shows(&scene, FULL));
	EXPECT_EQ(3, drain_bucket(&scene, 25));

	/* Switching the limit off releases the held frame. */
	panel_set(panel, "full_interval_ms", "0");
	ASSERT_TRUE(panel_wait_state(panel, "idle", SECONDS(5)));
	EXPECT_TRUE(scene_shows(&scene, FULL));
	scene_end(&scene);
}

BOARD_TEST(mono, partials_go_on_while_a_cleanup_waits)
{
	struct scene scene;

	panel_rebind(panel->cs);
	panel_set(panel, "full_burst", "1");
	panel_set(panel, "full_after", "2");
	scene_start(&scene, panel);
	for (int i = 0; i < 5; i++)
		ASSERT_TRUE(scene_change(&scene, RECT(7 * i, 30, 10, 10), PARTIAL));
	ASSERT_TRUE(scene_change(&scene, image_bounds(scene.frame), PARTIAL));

	sleep_ms(MINUTES(2));
	EXPECT_TRUE(scene_shows(&scene, NONE));
	sleep_ms(MINUTES(2));
	EXPECT_TRUE(scene_shows(&scene, FULL));
	sleep_ms(MINUTES(10));
	EXPECT_TRUE(scene_shows(&scene, NONE));
	scene_end(&scene);
}

BOARD_TEST(any, held_frame_that_is_undone_costs_nothing)
{
	struct scene scene;

	panel_rebind(panel->cs);
	panel_set(panel, "refresh_mode", "full");
	panel_set(panel, "full_burst", "1");
	scene_start(&scene, panel);
	image_fill(scene.frame, RECT(0, 0, 8, 8), BLACK);
	kms_draw(&scene.kms, scene.frame);
	ASSERT_TRUE(panel_wait_state(panel, "throttled", SECONDS(1)));

	image_pattern(scene.frame, SCENE_SEED);
	kms_draw(&scene.kms, scene.frame);
	EXPECT_TRUE(panel_wait_state(panel, "idle", SECONDS(1)));
	sleep_ms(2 * INTERVAL_MS);
	EXPECT_TRUE(scene_shows(&scene, NONE));
	scene_end(&scene);
}

BOARD_TEST(mono, daily_maintenance)
{
	struct scene scene;
	long bytes;

	scene_start(&scene, panel);
	ASSERT_TRUE(panel_wait_asleep(panel));
	bytes = sim_status(panel, "bytes");
	sim_ctl(panel, "glass=noise");

	sleep_ms(HOURS(24) - MINUTES(1));
	EXPECT_EQ(bytes, sim_status(panel, "bytes"));
	/* The kernel's timer wheel may fire an eighth late. */
	sleep_ms(HOURS(3));
	EXPECT_TRUE(scene_shows(&scene, FULL));
	EXPECT_TRUE(panel_wait_asleep(panel));
	scene_end(&scene);
}

BOARD_TEST(any, maintenance_interval)
{
	struct scene scene;

	/* With no picture of its own, the driver must leave the old one alone. */
	panel_set(panel, "maintenance_interval_s", "600");
	sleep_ms(MINUTES(15));
	EXPECT_EQ(0, sim_status(panel, "bytes"));

	scene_start(&scene, panel);
	sleep_ms(MINUTES(9));
	EXPECT_TRUE(scene_shows(&scene, NONE));
	sleep_ms(MINUTES(4));
	EXPECT_TRUE(scene_shows(&scene, FULL));
	sleep_ms(MINUTES(12));
	EXPECT_TRUE(scene_shows(&scene, FULL));

	panel_set(panel, "maintenance_interval_s", "0");
	sleep_ms(MINUTES(30));
	EXPECT_TRUE(scene_shows(&scene, NONE));
	scene_end(&scene);
}

TEST_HARNESS_MAIN
