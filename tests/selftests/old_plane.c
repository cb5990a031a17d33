// SPDX-License-Identifier: GPL-2.0-only
/*
 * A partial refresh drives each pixel by its old and new values. The sources leave
 * open what the chips do with those, so the glass must be right under each reading.
 */

#include "lib/harness.h"

BOARD_FIXTURE(readings);
BOARD(readings, gdew0154t8, "gdew0154t8", 0);
BOARD(readings, gdeh0154d67, "gdeh0154d67", 0);
BOARD(readings, e0154a01, "e0154a01", 0);
BOARD(readings, gdew027w3, "gdew027w3", 0);
BOARD(readings, waveshare_2in13_v2, "waveshare-2in13-v2", 0);
BOARD(readings, waveshare_2in13_v3, "waveshare-2in13-v3", 0);
BOARD(readings, waveshare_2in13_v4, "waveshare-2in13-v4", 0);
BOARD(readings, waveshare_2in7_v2, "waveshare-2in7-v2", 0);
BOARD(readings, waveshare_2in9_v2, "waveshare-2in9-v2", 0);
BOARD(readings, waveshare_4in2, "waveshare-4in2", 0);
BOARD(readings, waveshare_4in2_v2, "waveshare-4in2-v2", 0);
BOARD(readings, waveshare_7in5_v2, "waveshare-7in5-v2", 0);

/* A chip whose datasheet settles the matter takes only the default. */
static const char *const old_planes[] = {
	"old_plane=default", "old_plane=copy", "old_plane=swap", "old_plane=keep",
};

/* These do not bear on one another, so two sets try each value. */
static const char *const surroundings[][5] = {
	{ "sleep_busy=busy", "reset_busy=0", "reset_cuts_supply=0", "power_gate=0",
	  "reset_clears=0" },
	{ "sleep_busy=idle", "reset_busy=1", "reset_cuts_supply=1", "power_gate=1",
	  "reset_clears=1" },
};

/* p: a small change; P: one that overlaps it; q: one far away; f: full; s: deep sleep */
static const char script[] = "pPqpfqPspqsfp";

static bool try_reading(const struct panel *panel, const char *setting)
{
	int ret = file_write(sim_path(panel, "ctl"), setting);

	if (ret && ret != -EOPNOTSUPP)
		die("the simulator refuses %s", setting);
	return !ret;
}

static bool play(struct scene *scene, char step)
{
	const struct panel *panel = scene->panel;
	struct rect rect = { 13, 21, 18, 7 };

	if (step == 's')
		return panel_wait_asleep(panel);
	if (step == 'P')
		rect = RECT(22, 17, 30, 9);
	if (step == 'q')
		rect = RECT(panel->width - 19, panel->height - 30, 17, 11);

	panel_set(panel, "refresh_mode", step == 'f' ? "full" : "partial");
	return scene_change(scene, rect, step == 'f' ? FULL : PARTIAL);
}

BOARD_TEST(readings, partial_full_and_sleep)
{
	int runs = 0;

	for (int i = 0; i < ARRAY_SIZE(old_planes) * ARRAY_SIZE(surroundings); i++) {
		const char *const *others = surroundings[i % ARRAY_SIZE(surroundings)];
		const char *old_plane = old_planes[i / ARRAY_SIZE(surroundings)];
		struct scene scene;

		ASSERT_TRUE(sim_is_clean(panel));
		board_prepare(panel, panel->cs, panel->spec->id, 0);
		for (int j = 0; j < ARRAY_SIZE(surroundings[0]); j++)
			try_reading(panel, others[j]);
		if (!try_reading(panel, old_plane))
			continue;
		board_start(panel);
		runs++;

		scene_start(&scene, panel);
		for (int step = 0; script[step]; step++) {
			ASSERT_TRUE(play(&scene, script[step]))
				TH_LOG("%s %s, after %.*s", old_plane, others[0], step + 1, script);
		}
		scene_end(&scene);
	}
	EXPECT_GT(runs, 0);
}

TEST_HARNESS_MAIN
