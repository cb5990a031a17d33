// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing races sysfs writes, system suspend, and unbind and bind, on two CPUs
 * in real time. The kernel's checks and the simulator are the judges.
 * RACE_CYCLES sets the number of unbinds (200).
 */

#include <fcntl.h>
#include <glob.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "lib/fault.h"
#include "lib/harness.h"

struct racer {
	const char *name;
	/* The device may vanish at any moment, so a step only says whether it got through. */
	bool (*step)(struct racer *racer);
	int max_pause_ms;
	const struct panel *panel;
	pthread_t thread;
	uint64_t random;
	long done;
};

static atomic_bool finished;

static int open_node(const struct panel *panel, const char *pattern, const char *dir)
{
	char path[64];
	glob_t found;

	if (glob(panel_path(panel, pattern), 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "%s%s", dir, strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return open(path, O_RDWR);
}

static bool draw_fbdev(struct racer *racer)
{
	const struct panel *panel = racer->panel;
	int fd = open_node(panel, "graphics/fb*", "/dev");
	uint32_t pixels[256];
	bool drawn = false;

	for (int i = 0; fd >= 0 && i < 5; i++, sleep_ms(15)) {
		int at = random_below(&racer->random, panel->width * (panel->height - 3));

		memset(pixels, random_next(&racer->random) & 1 ? 0xff : 0, sizeof(pixels));
		drawn |= pwrite(fd, pixels, sizeof(pixels), at * sizeof(*pixels)) > 0;
	}
	close(fd);
	return drawn;
}

static bool flip_buffer(int fd, struct racer *racer)
{
	uint32_t crtc_id, connector_id;
	struct drm_mode_card_res resources = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&crtc_id,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&connector_id,
	};
	struct drm_mode_create_dumb dumb = {
		.width = racer->panel->width, .height = racer->panel->height, .bpp = 32,
	};
	struct drm_mode_fb_cmd fb = { .width = dumb.width, .height = dumb.height, .bpp = 32 };
	struct drm_mode_crtc crtc = { .set_connectors_ptr = (uintptr_t)&connector_id };
	struct drm_mode_get_connector connector = { .modes_ptr = (uintptr_t)&crtc.mode };
	struct drm_mode_crtc_page_flip flip = { .flags = DRM_MODE_PAGE_FLIP_EVENT };

	if (ioctl(fd, DRM_IOCTL_MODE_GETRESOURCES, &resources) ||
	    ioctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return false;

	connector.connector_id = connector_id;
	connector.count_modes = 1;
	fb.depth = 24;
	fb.pitch = dumb.pitch;
	fb.handle = dumb.handle;
	if (ioctl(fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector) ||
	    ioctl(fd, DRM_IOCTL_MODE_ADDFB, &fb))
		return false;

	crtc.crtc_id = crtc_id;
	crtc.fb_id = fb.fb_id;
	crtc.count_connectors = 1;
	crtc.mode_valid = 1;
	flip.crtc_id = crtc_id;
	flip.fb_id = fb.fb_id;
	return !ioctl(fd, DRM_IOCTL_MODE_SETCRTC, &crtc) &&
	       !ioctl(fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
}

/* Leaves with its flip still under way, more often than not. */
static bool draw_drm(struct racer *racer)
{
	int fd = open_node(racer->panel, "drm/card*", "/dev/dri");
	bool drawn = fd >= 0 && flip_buffer(fd, racer);

	sleep_ms(random_below(&racer->random, 100));
	close(fd);
	return drawn;
}

static bool write_sysfs(struct racer *racer)
{
	static const char * const writes[][2] = {
		{ "epaper/refresh", "1" },
		{ "epaper/refresh_mode", "auto" },
		{ "epaper/refresh_mode", "partial" },
		{ "epaper/refresh_mode", "full" },
		{ "epaper/refresh_mode", "gray4" },
		{ "epaper/invert", "0" },
		{ "epaper/invert", "1" },
		{ "epaper/dither", "none" },
		{ "epaper/dither", "ordered" },
		{ "epaper/full_after", "2" },
		{ "epaper/full_burst", "1" },
		{ "epaper/full_interval_ms", "0" },
		{ "epaper/maintenance_interval_s", "1" },
		{ "power/control", "on" },
		{ "power/control", "auto" },
		{ "power/autosuspend_delay_ms", "0" },
	};
	const char * const *pick = writes[random_below(&racer->random, ARRAY_SIZE(writes))];

	return !file_write(panel_path(racer->panel, pick[0]), pick[1]);
}

static bool suspend(struct racer *racer)
{
	return !system_suspend();
}

static void *run_racer(void *argument)
{
	struct racer *racer = argument;

	while (!finished) {
		racer->done += racer->step(racer);
		sleep_ms(random_below(&racer->random, racer->max_pause_ms));
	}
	return NULL;
}

PANEL_TEST(drawing_sysfs_suspend_and_unbind)
{
	struct racer racers[] = {
		{ .name = "framebuffer writes", .step = draw_fbdev, .max_pause_ms = 100 },
		{ .name = "page flips", .step = draw_drm, .max_pause_ms = 400 },
		{ .name = "sysfs writes", .step = write_sysfs, .max_pause_ms = 100 },
		{ .name = "suspends", .step = suspend, .max_pause_ms = 8000 },
	};
	const char *setting = getenv("RACE_CYCLES");
	int cycles = setting ? atoi(setting) : 200;
	uint64_t random = 0;

	ASSERT_GE(sysconf(_SC_NPROCESSORS_ONLN), 2);
	sim_ctl(panel, "trace=0");
	for (int i = 0; i < ARRAY_SIZE(racers); i++) {
		racers[i].panel = panel;
		racers[i].random = i + 1;
		ASSERT_EQ(0, pthread_create(&racers[i].thread, NULL, run_racer, &racers[i]));
	}

	for (int cycle = 0; cycle < cycles; cycle++) {
		sleep_ms(random_below(&random, 600));
		EXPECT_EQ(0, panel_unbind(panel->cs));
		EXPECT_EQ(0, sim_status(panel, "hv"));
		EXPECT_EQ(1, sim_status(panel, "pin_reset"));
		EXPECT_EQ(0, panel_bind(panel->cs));
	}

	finished = true;
	for (int i = 0; i < ARRAY_SIZE(racers); i++) {
		pthread_join(racers[i].thread, NULL);
		note("%ld %s got through", racers[i].done, racers[i].name);
		EXPECT_GT(racers[i].done, 0);
	}
	note("%d unbinds, %ld refreshes", cycles, sim_status(panel, "refreshes"));
	EXPECT_EQ(0, sim_status(panel, "refreshes_cut"));

	board_rewire(panel, "");
	EXPECT_TRUE(panel_works(panel));
}

TEST_HARNESS_MAIN
