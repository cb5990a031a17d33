/* SPDX-License-Identifier: GPL-2.0-only */
/* The device, and its faces towards user space. */

#ifndef EPAPER_DRV_H
#define EPAPER_DRV_H

#include <linux/fb.h>
#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "epaper_compat.h"
#include "epaper_worker.h"

/**
 * struct epaper_kms - the display pipeline
 * @plane: the one plane
 * @crtc: the one CRTC
 * @encoder: the one encoder
 * @connector: the one connector
 * @mode: the one mode, rotated
 * @rotation: from the device tree
 * @vblank_timer: stands in for a vertical blank, to pace clients
 * @vblank_enabled: @vblank_timer is wanted
 * @stale: the pending frame lacks more of the plane than the next damage will say
 * @fbdev_attached: the plane has fbdev's framebuffer
 * @fbdev_shown: fbdev drew last, rather than a DRM client or nobody
 */
struct epaper_kms {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	unsigned int rotation;
	struct hrtimer vblank_timer;
	bool vblank_enabled;
	bool stale;
	bool fbdev_attached;
	bool fbdev_shown;
};

/**
 * struct epaper_fbdev - the emulation's operations, with our changes
 * @ops: for fbdev
 * @helper_ops: the ones that @ops were copied from
 * @hook: for kernels on which the emulation does not call the driver
 * @behind_shadow: the framebuffer's pixels, where fbdev draws in a copy of them
 * @fb: the emulation's framebuffer, to know it by; never dereferenced
 * @helper: the emulation, once it is complete
 * @fbcon_came: the text console has opened the device
 */
struct epaper_fbdev {
	struct fb_ops ops;
	const struct fb_ops *helper_ops;
	struct epaper_fbdev_hook hook;
	u8 *behind_shadow;
	const struct drm_framebuffer *fb;
	struct drm_fb_helper *helper;
	bool fbcon_came;
};

struct epaper_device {
	struct drm_device drm;
	struct epaper_kms kms;
	struct epaper_fbdev fbdev;
	struct epaper_worker worker;
	struct epaper_thermal thermal;
	struct epaper_hw hw;
	struct kobject *sysfs;
};

static inline struct epaper_device *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper_device, drm);
}

int epaper_kms_init(struct epaper_device *epd);
void epaper_kms_redraw(struct epaper_device *epd);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_init(struct epaper_device *epd);
void epaper_fbdev_flush(struct epaper_device *epd);
#else
#define epaper_fbdev_probe NULL

static inline void epaper_fbdev_init(struct epaper_device *epd)
{
}

static inline void epaper_fbdev_flush(struct epaper_device *epd)
{
}
#endif

void epaper_debugfs_init(struct epaper_device *epd);

int epaper_sysfs_add(struct epaper_device *epd);
void epaper_sysfs_remove(struct epaper_device *epd);

#endif
