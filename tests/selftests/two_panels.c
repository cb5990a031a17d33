// SPDX-License-Identifier: GPL-2.0-only
/* Two panels on one bus: a black-and-white one at chip select 0 and a red one at 1. */

#include "lib/harness.h"

PANEL_TEST(quick_panel_does_not_wait_for_the_slow_one)
{
	struct scene quick, slow;
	struct panel red;

	panel_open_fresh(&red, 1);
	scene_start(&quick, panel);
	scene_start(&slow, &red);

	scene_toggle(&slow, RECT(10, 10, 50, 50));
	for (int i = 0; i < 8; i++)
		ASSERT_TRUE(scene_change(&quick, RECT(11 * i, 20, 9, 9), PARTIAL));
	EXPECT_STREQ("refreshing", panel_get(&red, "state"));
	EXPECT_TRUE(scene_shows(&slow, FULL));
	EXPECT_TRUE(sim_is_clean(&red));
}

/* Both wake and send at the same moment, so that their messages interleave. */
PANEL_TEST(both_at_once)
{
	struct panel panels[2] = { *panel };

	panel_open_fresh(&panels[1], 1);
	for (int seed = 0; seed < 6; seed += 2) {
		for (int i = 0; i < 2; i++)
			fbdev_draw(&panels[i], panel_pattern(&panels[i], seed + i));
		for (int i = 0; i < 2; i++) {
			EXPECT_TRUE(panel_shows(&panels[i], panel_pattern(&panels[i], seed + i)));
			EXPECT_TRUE(panel_wait_asleep(&panels[i]));
		}
	}
	EXPECT_TRUE(sim_is_clean(&panels[1]));
}

PANEL_TEST(settings_and_unbind_are_separate)
{
	struct scene scene;
	struct panel red;

	panel_open_fresh(&red, 1);
	scene_start(&scene, &red);
	panel_set(panel, "invert", "1");
	EXPECT_TRUE(scene_shows(&scene, NONE));

	scene_toggle(&scene, RECT(10, 10, 50, 50));
	ASSERT_EQ(0, panel_unbind(panel->cs));
	EXPECT_TRUE(scene_shows(&scene, FULL));
	ASSERT_EQ(0, panel_bind(panel->cs));
	EXPECT_TRUE(sim_is_clean(&red));
}

PANEL_TEST(buffer_of_one_card_shows_on_the_other)
{
	struct drm_prime_handle prime = { .flags = DRM_RDWR };
	struct kms exporter, importer;
	struct buffer buffer;
	struct image *frame;
	struct panel red;

	panel_open_fresh(&red, 1);
	kms_open(&exporter, panel);
	buffer_allocate(&exporter, &buffer, 1024, red.height + 1, 32);
	prime.handle = buffer.handle;
	kms_ioctl(&exporter, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);

	kms_open(&importer, &red);
	kms_ioctl(&importer, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);
	buffer.handle = prime.handle;
	buffer.offset = buffer.pitch + 12;
	ASSERT_EQ(0, buffer_add(&importer, &buffer, DRM_FORMAT_XRGB8888));

	frame = panel_pattern(&red, 1);
	buffer_store(&buffer, frame, image_bounds(frame));
	kms_commit(&importer, &buffer, NULL, 0);
	EXPECT_TRUE(panel_shows(&red, frame));
	EXPECT_TRUE(sim_is_clean(&red));
}

TEST_HARNESS_MAIN
