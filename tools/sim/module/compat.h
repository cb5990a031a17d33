/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between kernel versions. */
#ifndef EPAPER_SIM_COMPAT_H
#define EPAPER_SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Since 6.17, a GPIO chip's set() returns an error code. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
static inline void compat_gpio_set(struct gpio_chip *gc, unsigned int pin, int level)
#else
static inline int compat_gpio_set(struct gpio_chip *gc, unsigned int pin, int level)
#endif
{
	return (typeof(gc->set(gc, pin, level)))gc->direction_output(gc, pin, level);
}

#endif
