// SPDX-License-Identifier: GPL-2.0-only
/* Damage that does not fall on the bytes of the controller's RAM. */

#include "lib/harness.h"

BOARD_FIXTURE(damage);
BOARD(damage, gdew0154t8, "gdew0154t8", 0);
BOARD(damage, gdeh0154d67, "gdeh0154d67", 0);
BOARD(damage, e0154a01, "e0154a01", 0);
BOARD(damage, gdew027w3, "gdew027w3", 0);
BOARD(damage, gdew0213z16, "gdew0213z16", 0);
BOARD(damage, waveshare_2in13_v3_90, "waveshare-2in13-v3", 90);
BOARD(damage, waveshare_2in13_v2_180, "waveshare-2in13-v2", 180);
BOARD(damage, waveshare_2in13b_v4_270, "waveshare-2in13b-v4", 270);

/* Noise all round, so that a neighbour that is set, cleared or shifted shows. */
static struct image *noise(const struct panel *panel, uint64_t seed)
{
	struct image *frame = panel_blank(panel);

	image_noise(frame, image_bounds(frame), &seed);
	return frame;
}

BOARD_TEST(damage, every_alignment)
{
	struct image *frame = noise(panel, 1);
	struct kms kms;

	kms_open(&kms, panel);
	kms_draw(&kms, frame);
	ASSERT_TRUE(panel_shows(panel, frame));

	for (int x = 0; x < 8; x++) {
		for (int width = 1; width <= 8; width++) {
			/* Rotation turns rows into bits, so y and the height go round too. */
			struct rect rect = { 16 + x, 24 + x, width + x % 2 * 8, width + x / 4 * 8 };

			image_toggle(frame, rect);
			kms_draw_rect(&kms, frame, rect);
			ASSERT_TRUE(panel_shows(panel, frame))
				TH_LOG("%dx%d at %d,%d", rect.width, rect.height, rect.x, rect.y);
		}
	}
	kms_close(&kms);
}

/* A write() within one row is the only fbdev damage that is narrower than the screen. */
BOARD_TEST(damage, short_writes)
{
	struct image *frame = noise(panel, 2);
	struct fbdev fb;

	fbdev_open(&fb, panel);
	fbdev_write(&fb, frame, image_bounds(frame));
	for (int x = 0; x < 8; x++) {
		ASSERT_TRUE(panel_shows(panel, frame));
		for (int width = 1; width <= 8; width++) {
			struct rect rect = { 8 + x, 8 * x + width, width, 1 };

			image_toggle(frame, rect);
			fbdev_write(&fb, frame, rect);
			sleep_ms(5);
		}
	}
	ASSERT_TRUE(panel_shows(panel, frame));
	fbdev_close(&fb);
}

/* The helper of Linux 6.12 gives the damage of such a write() no width. */
BOARD_TEST(damage, one_whole_row)
{
	struct image *frame = noise(panel, 4);
	const int rows[] = { 0, 37, panel->height - 1 };
	struct fbdev fb;

	fbdev_open(&fb, panel);
	fbdev_write(&fb, frame, image_bounds(frame));
	ASSERT_TRUE(panel_shows(panel, frame));
	for (int i = 0; i < ARRAY_SIZE(rows); i++) {
		image_toggle(frame, RECT(0, rows[i], panel->width, 1));
		fbdev_write(&fb, frame, RECT(0, rows[i], panel->width, 1));
		ASSERT_TRUE(panel_shows(panel, frame));
	}

	/* And one that ends where its row does */
	image_toggle(frame, RECT(panel->width - 5, 9, 5, 1));
	fbdev_write(&fb, frame, RECT(panel->width - 5, 9, 5, 1));
	EXPECT_TRUE(panel_shows(panel, frame));
	fbdev_close(&fb);
}

BOARD_TEST(damage, several_clips)
{
	const struct rect clips[] = {
		{ 0, 0, 1, 1 }, { panel->width - 1, 0, 1, 1 }, { 0, panel->height - 1, 1, 1 },
		{ panel->width - 1, panel->height - 1, 1, 1 }, { 30, 30, 9, 9 }, { 35, 35, 9, 9 },
	};
	struct image *frame = noise(panel, 3);
	struct kms kms;

	kms_open(&kms, panel);
	kms_draw(&kms, frame);
	ASSERT_TRUE(panel_shows(panel, frame));

	for (int i = 0; i < ARRAY_SIZE(clips); i++)
		image_toggle(frame, clips[i]);
	buffer_store(&kms.front, frame, image_bounds(frame));
	kms_commit(&kms, &kms.front, clips, ARRAY_SIZE(clips));
	ASSERT_TRUE(panel_shows(panel, frame));
	kms_close(&kms);
}

BOARD_TEST(damage, only_damage_is_read)
{
	struct image *frame = panel_pattern(panel, 1);
	struct rect declared = { 8, 8, 16, 16 }, hidden = { 64, 64, 16, 16 };
	struct image *buffer;
	struct kms kms;

	kms_open(&kms, panel);
	kms_draw(&kms, frame);
	ASSERT_TRUE(panel_shows(panel, frame));

	image_toggle(frame, declared);
	buffer = image_copy(frame);
	image_toggle(buffer, hidden);
	buffer_store(&kms.front, buffer, image_bounds(buffer));
	kms_commit(&kms, &kms.front, &declared, 1);
	EXPECT_TRUE(panel_shows(panel, frame));

	kms_commit(&kms, &kms.front, NULL, 0);
	EXPECT_TRUE(panel_shows(panel, buffer));
	kms_close(&kms);
}

TEST_HARNESS_MAIN
