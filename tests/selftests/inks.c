// SPDX-License-Identifier: GPL-2.0-only
/* From colours to inks: red, invert, dithering and four greys. */

#include "lib/harness.h"

BOARD_FIXTURE(red);
BOARD(red, gdew0213z16, "gdew0213z16", 0);
BOARD(red, waveshare_1in54b_v2_90, "waveshare-1in54b-v2", 90);

BOARD_FIXTURE(any);
BOARD(any, gdeh0154d67, "gdeh0154d67", 0);
BOARD(any, gdew0213z16_270, "gdew0213z16", 270);

BOARD_FIXTURE(grey);
BOARD(grey, gdew0154t8, "gdew0154t8", 0);
BOARD(grey, gdew027w3_90, "gdew027w3", 90);
BOARD(grey, waveshare_2in7_v2_180, "waveshare-2in7-v2", 180);
BOARD(grey, waveshare_4in2, "waveshare-4in2", 0);

/* The dither matrix is this large, and the ramp has one such tile for each grey. */
#define TILE	8

static struct rect tile(const struct image *frame, int level)
{
	int columns = frame->width / TILE;

	return RECT(level % columns * TILE, level / columns * TILE, TILE, TILE);
}

static void draw_ramp(struct scene *scene)
{
	for (int level = 0; level < 256; level++)
		image_fill(scene->frame, tile(scene->frame, level), GREY(level));
	kms_draw(&scene->kms, scene->frame);
}

static struct image *idle_glass(const struct panel *panel)
{
	if (!panel_wait_idle(panel))
		die("the panel does not go idle");
	return panel_glass(panel);
}

/* Each tile has its grey on average, made of the two inks next to it and no others. */
static bool ramp_is_dithered(const struct image *glass, int step)
{
	for (int level = 0; level < 256; level++) {
		int below = level / step * step;
		int dark = image_count(glass, tile(glass, level), GREY(below));
		int light = below == 255 ? 0 :
			    image_count(glass, tile(glass, level), GREY(below + step));
		int error = light * step - (level - below) * TILE * TILE;

		if (dark + light != TILE * TILE || abs(error) > step || (level == below && light)) {
			note("grey %d has %d pixels of %d and %d of the next ink", level, dark,
			     below, light);
			return false;
		}
	}
	return true;
}

/* The pixel in the middle of seven sub-pixels, which are lit or not, after an LCD filter. */
static uint32_t fringe(const uint8_t weights[5], unsigned int lit)
{
	uint32_t colour = 0;

	for (int channel = 0; channel < 3; channel++) {
		int sum = 0;

		for (int tap = 0; tap < 5; tap++)
			sum += lit >> (channel + tap) & 1 ? weights[tap] : 0;
		colour = colour << 8 | (sum > 255 ? 255 : sum);
	}
	return colour;
}

BOARD_TEST(red, greys_and_fringes_are_never_red)
{
	/* FreeType's default and light filters */
	static const uint8_t filters[2][5] = { { 8, 77, 86, 77, 8 }, { 0, 85, 86, 85, 0 } };
	struct image *glass;
	struct scene scene;

	scene_start(&scene, panel);
	image_fill(scene.frame, image_bounds(scene.frame), WHITE);
	for (int i = 0; i < 2 * 128; i++)
		image_set(scene.frame, i % 64, panel->height - 1 - i / 64,
			  fringe(filters[i / 128], i % 128));
	draw_ramp(&scene);

	for (int dither = 0; dither < 2; dither++) {
		panel_set(panel, "dither", dither ? "ordered" : "none");
		glass = idle_glass(panel);
		EXPECT_EQ(0, image_count(glass, image_bounds(glass), RED));
	}
	scene_end(&scene);
}

BOARD_TEST(any, threshold)
{
	struct scene scene;
	struct image *glass;

	scene_start(&scene, panel);
	draw_ramp(&scene);
	ASSERT_TRUE(panel_shows(panel, scene.frame));
	glass = panel_glass(panel);
	EXPECT_EQ(TILE * TILE, image_count(glass, tile(glass, 127), BLACK));
	EXPECT_EQ(TILE * TILE, image_count(glass, tile(glass, 128), WHITE));
	scene_end(&scene);
}

BOARD_TEST(any, invert)
{
	struct scene scene;

	scene_start(&scene, panel);
	panel_set(panel, "invert", "1");
	EXPECT_TRUE(scene_shows(&scene, FULL));
	scene_toggle(&scene, RECT(3, 3, 20, 20));
	EXPECT_TRUE(panel_shows(panel, scene.frame));

	/* It applies to a picture whose client has gone, too. */
	kms_close(&scene.kms);
	panel_set(panel, "invert", "0");
	EXPECT_TRUE(panel_shows(panel, scene.frame));
}

BOARD_TEST(any, dithering_leaves_pure_inks)
{
	struct scene scene;

	scene_start(&scene, panel);
	/* Red is no ink of a black-and-white panel. */
	for (int i = 0; i < panel->width * panel->height; i++)
		if (scene.frame->pixels[i] == RED && !panel_has(panel, HAS_RED))
			scene.frame->pixels[i] = BLACK;
	kms_draw(&scene.kms, scene.frame);
	panel_set(panel, "dither", "ordered");
	EXPECT_TRUE(scene_shows(&scene, NONE));
	scene_end(&scene);
}

BOARD_TEST(any, dithering_keeps_the_grey)
{
	struct scene scene;

	scene_start(&scene, panel);
	draw_ramp(&scene);
	panel_set(panel, "dither", "ordered");
	EXPECT_TRUE(ramp_is_dithered(idle_glass(panel), 255));
	panel_set(panel, "dither", "none");
	EXPECT_TRUE(panel_shows(panel, scene.frame));
	scene_end(&scene);
}

BOARD_TEST(any, dithering_is_stable_under_damage)
{
	struct image *glass;
	struct scene scene;
	long refreshes;

	scene_start(&scene, panel);
	panel_set(panel, "dither", "ordered");
	image_fill(scene.frame, image_bounds(scene.frame), GREY(100));
	kms_draw(&scene.kms, scene.frame);
	glass = idle_glass(panel);
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			ASSERT_EQ(image_get(glass, x % TILE, y % TILE), image_get(glass, x, y));

	refreshes = sim_status(panel, "refreshes");
	for (int i = 0; i < TILE; i++)
		kms_draw_rect(&scene.kms, scene.frame, RECT(i, 2 * i + 1, 13 + i, 11));
	ASSERT_TRUE(panel_wait_idle(panel));
	EXPECT_EQ(refreshes, sim_status(panel, "refreshes"));

	/* Something passes over the grey and leaves it as it was. */
	for (int step = 0; step < 2; step++) {
		image_fill(scene.frame, RECT(13, 27, 21, 19), step ? GREY(100) : GREY(230));
		kms_draw_rect(&scene.kms, scene.frame, RECT(13, 27, 21, 19));
		EXPECT_EQ(step, !image_difference(glass, idle_glass(panel)));
	}
	scene_end(&scene);
}

BOARD_TEST(any, dithering_follows_the_framebuffer)
{
	struct image *glass[2];

	for (int i = 0; i < 2; i++) {
		board_fit(panel, panel->cs, panel->spec->id, 90 * i);
		panel_set(panel, "dither", "ordered");
		fbdev_draw(panel, image_new(panel->width, panel->height, GREY(75)));
		glass[i] = idle_glass(panel);
	}
	for (int y = 0; y < TILE; y++)
		for (int x = 0; x < TILE; x++)
			ASSERT_EQ(image_get(glass[0], x, y), image_get(glass[1], x, y));
}

BOARD_TEST(grey, four_levels)
{
	struct image *glass;
	struct scene scene;

	scene_start(&scene, panel);
	panel_set(panel, "refresh_mode", "gray4");
	draw_ramp(&scene);
	ASSERT_TRUE(panel_shows(panel, scene.frame));
	glass = panel_glass(panel);
	for (int level = 0; level < 256; level += 85)
		EXPECT_EQ(TILE * TILE, image_count(glass, tile(glass, level), GREY(level)));

	ASSERT_TRUE(panel_wait_asleep(panel));
	image_fill(scene.frame, RECT(5, 3, 11, 7), GREY(170));
	kms_draw_rect(&scene.kms, scene.frame, RECT(5, 3, 11, 7));
	EXPECT_TRUE(panel_shows(panel, scene.frame));

	panel_set(panel, "invert", "1");
	EXPECT_TRUE(panel_shows(panel, scene.frame));
	scene_end(&scene);
}

BOARD_TEST(grey, dithering_to_four_levels)
{
	struct scene scene;

	scene_start(&scene, panel);
	panel_set(panel, "refresh_mode", "gray4");
	panel_set(panel, "dither", "ordered");
	draw_ramp(&scene);
	EXPECT_TRUE(ramp_is_dithered(idle_glass(panel), 85));
	scene_end(&scene);
}

/* Even for a picture that has no grey in it, and even into `partial`. */
BOARD_TEST(grey, leaving_the_mode_is_a_full_refresh)
{
	struct scene scene;

	panel_set(panel, "refresh_mode", "gray4");
	scene_start(&scene, panel);
	image_fill(scene.frame, image_bounds(scene.frame), WHITE);
	kms_draw(&scene.kms, scene.frame);
	ASSERT_TRUE(panel_shows(panel, scene.frame));
	ASSERT_TRUE(panel_refreshed(panel, &scene.stats, 1, 0));
	scene.flashing = sim_status(panel, "flashing");

	panel_set(panel, "refresh_mode", "partial");
	EXPECT_TRUE(scene_shows(&scene, FULL));
	EXPECT_TRUE(scene_change(&scene, RECT(9, 9, 9, 9), PARTIAL));
	scene_end(&scene);
}

TEST_HARNESS_MAIN
