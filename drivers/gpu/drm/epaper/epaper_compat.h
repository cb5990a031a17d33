/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The only place that knows kernel versions. The driver is written for the
 * newest; this file makes older ones look like it.
 */

#ifndef EPAPER_COMPAT_H
#define EPAPER_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#error "epaper needs Linux 6.12 or later"
#endif

#include <linux/hrtimer.h>
#include <linux/pm_runtime.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fbdev_shmem.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
/* The structure; this hides the function of the same name, which the driver does not call. */
#define drm_atomic_commit drm_atomic_state
#endif

static inline void epaper_pm_put_autosuspend(struct device *dev)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
	pm_runtime_mark_last_busy(dev);
#endif
	pm_runtime_put_autosuspend(dev);
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)

/* A macro, because some stable kernels have been given the function. */
#define hrtimer_setup(timer, callback, clock, mode) \
	epaper_hrtimer_setup(timer, callback, clock, mode)

static inline void epaper_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*callback)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = callback;
}

#define EPAPER_DRIVER_COMPAT(probe)	.date = "0"
#define epaper_client_setup(drm)	drm_fbdev_shmem_setup(drm, 32)
#define epaper_shmem_fbdev_probe(fbdev)	((fbdev)->probe)

/*
 * There is no &drm_driver.fbdev_probe to wrap, and the helper's own is private.
 * But the helper asks the connector for its modes just before it calls that.
 */
#define epaper_fbdev_intercept(epd)						\
do {										\
	struct epaper_device *__epd = (epd);					\
	struct drm_fb_helper *__helper = __epd->drm.fb_helper;			\
										\
	if (__helper && !__epd->fbdev.probe) {					\
		__epd->fbdev.probe = __helper->funcs->fb_probe;			\
		__epd->fbdev.funcs.fb_probe = epaper_fbdev_probe;		\
		__helper->funcs = &__epd->fbdev.funcs;				\
	}									\
} while (0)

#else

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#include <drm/drm_client_setup.h>
#define EPAPER_DRIVER_COMPAT(probe)	.date = "0", .fbdev_probe = (probe)
#else
#include <drm/clients/drm_client_setup.h>
#define EPAPER_DRIVER_COMPAT(probe)	.fbdev_probe = (probe)
#endif

#define epaper_client_setup(drm)	drm_client_setup(drm, NULL)
#define epaper_shmem_fbdev_probe(fbdev)	drm_fbdev_shmem_driver_fbdev_probe
#define epaper_fbdev_intercept(epd)	do { } while (0)

#endif

#endif
