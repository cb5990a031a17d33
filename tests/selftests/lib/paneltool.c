// SPDX-License-Identifier: GPL-2.0-only
/* The test library for shell tests. It acts on the panel at chip select $PANEL_CS, or 0. */

#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "fbdev.h"
#include "kms.h"
#include "util.h"

static bool print_card(const struct panel *panel, const char *unused)
{
	return puts(panel_card_path(panel)) >= 0;
}

static bool print_fb(const struct panel *panel, const char *unused)
{
	return puts(panel_fb_path(panel)) >= 0;
}

static bool print_size(const struct panel *panel, const char *unused)
{
	return printf("%dx%d\n", panel->width, panel->height) >= 0;
}

static bool print_pattern(const struct panel *panel, const char *seed)
{
	image_write_ppm(panel_pattern(panel, atoi(seed)), stdout);
	return true;
}

static bool print_glass(const struct panel *panel, const char *unused)
{
	image_write_ppm(panel_glass(panel), stdout);
	return true;
}

static bool print_scanout(const struct panel *panel, const char *unused)
{
	struct image *frame;
	struct kms kms;

	kms_open(&kms, panel);
	frame = kms_scanout(&kms);
	if (frame)
		image_write_ppm(frame, stdout);
	else
		note("nothing is being scanned out");
	return frame;
}

static bool print_count(const struct panel *panel, const char *colour)
{
	struct image *glass = panel_glass(panel);

	return printf("%d\n", image_count(glass, image_bounds(glass),
					  strtoul(colour, NULL, 16))) >= 0;
}

static bool draw(const struct panel *panel, const char *path)
{
	fbdev_draw(panel, image_read_ppm(path));
	return true;
}

static bool shows(const struct panel *panel, const char *path)
{
	return panel_shows(panel, image_read_ppm(path));
}

static bool wait_idle(const struct panel *panel, const char *unused)
{
	return panel_wait_idle(panel);
}

static bool wait_asleep(const struct panel *panel, const char *unused)
{
	return panel_wait_asleep(panel);
}

static bool fit(const struct panel *panel, const char *board)
{
	char *rotation = strdup(board);
	const char *id = strsep(&rotation, ",");
	struct panel fitted;

	board_fit(&fitted, panel->cs, id, rotation ? atoi(rotation) : 0);
	return true;
}

static bool print_panels(const struct panel *panel, const char *unused)
{
	for (const struct spec *spec = specs; spec->id; spec++)
		puts(spec->id);
	return true;
}

static const struct command {
	const char *name;
	const char *argument;
	bool (*run)(const struct panel *panel, const char *argument);
	const char *help;
} commands[] = {
	{ "panels", NULL, print_panels, "print the id of every panel" },
	{ "fit", "ID[,DEG]", fit, "put another panel on the board" },
	{ "card", NULL, print_card, "print the path of the DRM device" },
	{ "fb", NULL, print_fb, "print the path of the framebuffer device" },
	{ "size", NULL, print_size, "print the framebuffer's WIDTHxHEIGHT" },
	{ "pattern", "SEED", print_pattern, "print a test picture as PPM" },
	{ "glass", NULL, print_glass, "print the glass as PPM, turned like the framebuffer" },
	{ "scanout", NULL, print_scanout, "print the buffer that is being shown as PPM" },
	{ "count", "RRGGBB", print_count, "print how many pixels of the glass have a colour" },
	{ "draw", "PPM", draw, "write a picture to the framebuffer device" },
	{ "shows", "PPM", shows, "wait for idle; succeed if the glass shows the picture" },
	{ "idle", NULL, wait_idle, "wait for idle" },
	{ "asleep", NULL, wait_asleep, "wait for deep sleep" },
	{ }
};

int main(int argc, char **argv)
{
	const struct command *command;
	struct panel panel;

	for (command = commands; command->name; command++) {
		if (argc != (command->argument ? 3 : 2) || strcmp(argv[1], command->name))
			continue;
		panel_open(&panel, panel_default_cs());
		return !command->run(&panel, argv[2]);
	}

	fputs("usage: paneltool COMMAND\n", stderr);
	for (command = commands; command->name; command++)
		fprintf(stderr, "  %-8s %-8s %s\n", command->name, command->argument ?: "",
			command->help);
	return 2;
}
