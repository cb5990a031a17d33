// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"
#include "util.h"

#define PIXEL_BYTES	sizeof(uint32_t)

void fbdev_open(struct fbdev *fb, const struct panel *panel)
{
	struct fb_fix_screeninfo fix;

	fb->fd = open(panel_fb_path(panel), O_RDWR | O_CLOEXEC);
	if (fb->fd < 0 || ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix))
		die("cannot open the framebuffer device");
	fb->pitch = fix.line_length;
	fb->size = fix.smem_len;
	fb->map = NULL;
}

void fbdev_close(struct fbdev *fb)
{
	if (fb->map)
		munmap(fb->map, fb->size);
	close(fb->fd);
}

void fbdev_write(struct fbdev *fb, const struct image *frame, struct rect rect)
{
	ssize_t size = rect.width * PIXEL_BYTES;
	int rows = rect.height;

	if (size == fb->pitch) {
		size *= rows;
		rows = 1;
	}
	for (int y = rect.y; y < rect.y + rows; y++)
		if (pwrite(fb->fd, &frame->pixels[y * frame->width + rect.x], size,
			   y * fb->pitch + rect.x * PIXEL_BYTES) != size)
			die("cannot write to the framebuffer device");
}

void fbdev_store(struct fbdev *fb, const struct image *frame, struct rect rect)
{
	if (!fb->map)
		fb->map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	if (fb->map == MAP_FAILED)
		die("cannot map the framebuffer device");
	for (int y = rect.y; y < rect.y + rect.height; y++)
		memcpy(fb->map + y * fb->pitch + rect.x * PIXEL_BYTES,
		       &frame->pixels[y * frame->width + rect.x], rect.width * PIXEL_BYTES);
}

void fbdev_draw(const struct panel *panel, const struct image *frame)
{
	struct fbdev fb;

	fbdev_open(&fb, panel);
	fbdev_write(&fb, frame, image_bounds(frame));
	fbdev_close(&fb);
}
