// SPDX-License-Identifier: GPL-2.0-only
/* The shmem helpers' fbdev emulation, changed where it assumes a screen that forgets. */

#include <linux/console.h>
#include <linux/moduleparam.h>
#include <linux/vmalloc.h>
#include <linux/vt.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "epaper_compat.h"
#include "epaper_drv.h"

static bool console;
module_param(console, bool, 0444);
MODULE_PARM_DESC(console, "Let the text console onto the panel (default: off)");

/*
 * Refusing fbcon here would be simpler than all that follows. But when fbcon has
 * no other device, that fails register_framebuffer() or crashes fbcon_init().
 */
static int epaper_fb_open(struct fb_info *info, int user)
{
	struct drm_fb_helper *helper = info->par;
	struct epaper_fbdev *fbdev = &to_epaper(helper->dev)->fbdev;

	if (!user)
		fbdev->fbcon_came = true;

	return fbdev->helper_ops->fb_open(info, user);
}

/* Only fbcon draws with these three. */
static void epaper_fb_no_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void epaper_fb_no_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void epaper_fb_no_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

static bool consoles_are_unused(void)
{
	bool unused = false;

	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE)) {
		console_lock();
		unused = con_is_bound(&dummy_con);
		console_unlock();
	}

	return unused;
}

/* An fbcon that cannot draw would still run its cursor timer and blank the device. */
static void release_consoles(void)
{
	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE)) {
		console_lock();
		do_take_over_console(&dummy_con, 0, MAX_NR_CONSOLES - 1, 1);
		console_unlock();
	}
}

/* fbcon blinks the cursor itself unless this claims to have drawn it. */
static int epaper_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	return 0;
}

static void flush_drawing(struct drm_fb_helper *helper)
{
	flush_delayed_work(&helper->info->deferred_work);
	flush_work(&helper->damage_work);
}

/* What was drawn before blanking is the picture that stays. */
static int epaper_fb_blank(int blank, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	if (blank != FB_BLANK_UNBLANK && !oops_in_progress)
		flush_drawing(helper);

	return drm_fb_helper_blank(blank, info);
}

static int epaper_fb_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct epaper_device *epd = to_epaper(helper->dev);
	size_t pitch = helper->fb->pitches[0];
	int idx, ret;

	if (clip->y1 >= clip->y2 || !drm_dev_enter(helper->dev, &idx))
		return 0;

	/* Some kernels give no width to a write that ends where its row does. */
	clip->x1 = 0;
	clip->x2 = helper->fb->width;
	clip->y2 = min_t(unsigned int, clip->y2, helper->fb->height);

	if (EPAPER_FBDEV_NEEDS_SHADOW && clip->y1 < clip->y2)
		memcpy(epd->fbdev.behind_shadow + clip->y1 * pitch,
		       helper->info->screen_buffer + clip->y1 * pitch,
		       (clip->y2 - clip->y1) * pitch);

	/* A DRM client may have left without a restore. This yields to a DRM master. */
	if (!READ_ONCE(epd->kms.fbdev_attached))
		drm_client_modeset_commit(&helper->client);

	ret = helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, clip, 1);
	drm_dev_exit(idx);

	return ret;
}

static const struct drm_fb_helper_funcs epaper_fb_helper_funcs = {
	.fb_dirty = epaper_fb_dirty,
};

static void free_shadow(struct drm_device *drm, void *shadow)
{
	vfree(shadow);
}

/* The emulation holds a reference to @drm, so the shadow outlives it. */
static void *alloc_shadow(struct drm_device *drm, const struct drm_fb_helper_surface_size *sizes)
{
	void *shadow = vzalloc(array3_size(sizes->surface_width, sizes->surface_height,
					   DIV_ROUND_UP(sizes->surface_bpp, 8)));

	return shadow && !drmm_add_action_or_reset(drm, free_shadow, shadow) ? shadow : NULL;
}

int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct epaper_fbdev *fbdev = &to_epaper(helper->dev)->fbdev;
	void *shadow = NULL;
	int ret;

	if (EPAPER_FBDEV_NEEDS_SHADOW) {
		shadow = alloc_shadow(helper->dev, sizes);
		if (!shadow)
			return -ENOMEM;
	}

	ret = drm_fbdev_shmem_driver_fbdev_probe(helper, sizes);
	if (ret)
		return ret;

	if (shadow) {
		fbdev->behind_shadow = helper->info->screen_buffer;
		helper->info->screen_buffer = shadow;
		helper->fbdefio.get_page = NULL;
	}

	fbdev->helper_ops = helper->info->fbops;
	fbdev->ops = *fbdev->helper_ops;
	fbdev->ops.fb_open = epaper_fb_open;
	fbdev->ops.fb_blank = epaper_fb_blank;
	fbdev->ops.fb_cursor = epaper_fb_cursor;
	if (!console) {
		fbdev->ops.fb_fillrect = epaper_fb_no_fillrect;
		fbdev->ops.fb_copyarea = epaper_fb_no_copyarea;
		fbdev->ops.fb_imageblit = epaper_fb_no_imageblit;
	}
	helper->info->fbops = &fbdev->ops;

	helper->funcs = &epaper_fb_helper_funcs;
	WRITE_ONCE(fbdev->fb, helper->fb);

	return 0;
}

/* The helper logs its own failures, and DRM clients can do without it. */
void epaper_fbdev_init(struct epaper_device *epd)
{
	bool unused = consoles_are_unused();
	struct drm_fb_helper *helper;

	drm_client_setup_with_color_mode(&epd->drm, 32);

	helper = epd->drm.fb_helper;
	if (!helper || !epd->fbdev.fb) {
		WRITE_ONCE(epd->fbdev.fb, NULL);
		return;
	}
	smp_store_release(&epd->fbdev.helper, helper); /* pairs with the flush */

	if (!console && unused && epd->fbdev.fbcon_came)
		release_consoles();

	/* Now, because a program that merely looks at the card is a master for that time. */
	drm_client_modeset_commit(&helper->client);
}

/* Takes all that has been drawn as far as the pending frame. Not for an unplugged device. */
void epaper_fbdev_flush(struct epaper_device *epd)
{
	struct drm_fb_helper *helper = smp_load_acquire(&epd->fbdev.helper); /* sysfs is up first */

	if (helper)
		flush_drawing(helper);
}
