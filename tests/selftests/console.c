// SPDX-License-Identifier: GPL-2.0-only
/* The text console: off the panel by default, readable and quiet with console=1. */

#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "lib/harness.h"

#define MAX_GLYPHS	512
/* The kernel pads every glyph to this many rows. */
#define GLYPH_ROWS	32

BOARD_FIXTURE(console);
BOARD(console, gdeh0154d67, "gdeh0154d67", 0);
BOARD(console, waveshare_2in13_v3_90, "waveshare-2in13-v3", 90);

static const char *const lines[] = { "epaper login: pi", "Password:", "$ " };

static int print_lines(void)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY);

	if (tty < 0 || dprintf(tty, "\033[H\033[2J%s\n%s\n%s", lines[0], lines[1], lines[2]) < 0)
		die("cannot write to the console");
	return tty;
}

static bool fbcon_is_bound(void)
{
	return !shell("grep -qs '^1' $(grep -ls 'frame buffer' /sys/class/vtconsole/*/name | %s",
		      "sed s/name/bind/) /dev/null");
}

static bool reload(const char *parameters)
{
	/* A bound console holds the module. */
	return !shell("for c in /sys/class/vtconsole/*; do %s; done; %s %s",
		      "! grep -q 'frame buffer' $c/name || echo 0 >$c/bind",
		      "rmmod epaper && modprobe epaper", parameters);
}

/* The lines in the console's own font, white on black. Returns the cursor's cell. */
static struct rect render_lines(int tty, struct image *screen)
{
	static uint8_t glyphs[MAX_GLYPHS * GLYPH_ROWS * 4];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 32, GLYPH_ROWS, MAX_GLYPHS, glyphs };
	int pitch, last = ARRAY_SIZE(lines) - 1;

	if (ioctl(tty, KDFONTOP, &font))
		die("cannot read the console's font");
	pitch = (font.width + 7) / 8;

	for (int row = 0; row <= last; row++) {
		for (int x = 0; x < strlen(lines[row]) * font.width; x++) {
			int letter = lines[row][x / font.width];
			const uint8_t *glyph = &glyphs[letter * GLYPH_ROWS * pitch];
			int bit = x % font.width;

			for (int y = 0; y < font.height; y++)
				if (glyph[y * pitch + bit / 8] & 0x80 >> bit % 8)
					image_set(screen, x, row * font.height + y, WHITE);
		}
	}
	return RECT(strlen(lines[last]) * font.width, last * font.height, font.width, font.height);
}

BOARD_TEST(console, off_by_default)
{
	struct image *frame = panel_pattern(panel, 1);

	ASSERT_STREQ("/dev/fb0", panel_fb_path(panel));
	ASSERT_EQ(NULL, strstr(file_read("/proc/cmdline", NULL), "fbcon"));
	close(print_lines());
	sleep_ms(MINUTES(1));
	EXPECT_FALSE(fbcon_is_bound());
	EXPECT_EQ(0, sim_status(panel, "bytes"));

	fbdev_draw(panel, frame);
	close(print_lines());
	sleep_ms(MINUTES(1));
	EXPECT_TRUE(panel_shows(panel, frame));
}

BOARD_TEST(console, readable_and_quiet)
{
	struct image *screen = image_new(panel->width, panel->height, BLACK);
	struct image *glass;
	struct rect cursor;
	long bytes;
	int tty;

	ASSERT_TRUE(reload("console=1"));
	tty = print_lines();
	EXPECT_TRUE(fbcon_is_bound());
	sleep_ms(SECONDS(1));
	EXPECT_TRUE(panel_wait_asleep(panel));

	/* The cursor may be drawn or not, as long as it keeps still. */
	cursor = render_lines(tty, screen);
	glass = panel_glass(panel);
	image_fill(glass, cursor, BLACK);
	EXPECT_GT(image_count(screen, image_bounds(screen), WHITE), 100);
	EXPECT_EQ(0, image_difference(screen, glass));

	bytes = sim_status(panel, "bytes");
	sleep_ms(MINUTES(2));
	EXPECT_EQ(bytes, sim_status(panel, "bytes"));
	close(tty);
	EXPECT_TRUE(reload(""));
}

TEST_HARNESS_MAIN
