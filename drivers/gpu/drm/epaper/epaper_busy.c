// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the controller.
 *
 * Only the level of BUSY is believed; an interrupt is a reason to look at it.
 * An operation is over when the line has been active and is idle again, or, if
 * it never was active, when the slowest panel would have finished.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>

#include "epaper_bus.h"

/* A cold panel takes three times as long. */
#define WORST_CASE_MS(typical)	(3 * (typical) + 20)
#define DEADLINE_MS(typical)	(4 * (typical) + 200)

/* How late BUSY may follow a command; Adafruit's drivers allow as much. */
#define ASSERT_MS		100
#define RESET_MS		100

/* A last run that was slower than typical by more than this was cold, or its end was seen late. */
#define CREDIBLE_EXTRA_MS	250

#define POLL_MS			5
/* Bounds how long a lost interrupt can keep the high voltage on. */
#define RECHECK_MS		250

/* A read that fails, as on an I2C expander, matches neither level. */
static bool line_is(struct epaper_bus *bus, bool active)
{
	return gpiod_get_value_cansleep(bus->busy.gpio) == active;
}

bool epaper_busy_active(struct epaper_bus *bus)
{
	return line_is(bus, true);
}

static irqreturn_t busy_interrupt(int irq, void *data)
{
	struct epaper_bus *bus = data;
	struct epaper_busy *busy = &bus->busy;

	/* The waiter may not get to run before the line is idle again. */
	if (epaper_busy_active(bus))
		WRITE_ONCE(busy->seen, true);

	WRITE_ONCE(busy->edges, busy->edges + 1);
	wake_up(&busy->wait);

	return IRQ_HANDLED;
}

static unsigned int elapsed_ms(ktime_t start)
{
	return ktime_ms_delta(ktime_get(), start);
}

static void sleep_until(ktime_t start, unsigned int ms)
{
	unsigned int elapsed = elapsed_ms(start);

	if (elapsed < ms)
		msleep(ms - elapsed);
}

/* Returns whether the line reached the level before @limit_ms had passed since @start. */
static bool wait_level(struct epaper_bus *bus, bool active, ktime_t start, unsigned int limit_ms)
{
	struct epaper_busy *busy = &bus->busy;
	ktime_t pause = ms_to_ktime(busy->irq && !active ? RECHECK_MS : POLL_MS);

	for (;;) {
		unsigned int edges = READ_ONCE(busy->edges);
		/* Worked out once: a relative hrtimer with a negative time never fires. */
		ktime_t left = ktime_sub(ktime_add_ms(start, limit_ms), ktime_get());

		if (line_is(bus, active) || (active && READ_ONCE(busy->seen)))
			return true;
		if (left <= 0)
			return false;

		wait_event_hrtimeout(busy->wait, READ_ONCE(busy->edges) != edges, min(pause, left));
	}
}

/* An inverter on the board would explain the odd polarity, but not an idle controller's BUSY. */
static bool blame_polarity(struct epaper_bus *bus)
{
	struct epaper_busy *busy = &bus->busy;

	if (!busy->odd_polarity || busy->proven)
		return false;

	dev_warn(&bus->spi->dev,
		 "BUSY reads inverted, using timed waits: busy-gpios should be active %s\n",
		 bus->wiring.busy_low ? "low" : "high");
	if (busy->irq)
		disable_irq(busy->irq);
	busy->gpio = NULL;

	return true;
}

/* For a controller that has just come out of reset. */
void epaper_busy_check_polarity(struct epaper_bus *bus)
{
	if (epaper_busy_active(bus))
		blame_polarity(bus);
}

/* The two controller families idle at opposite levels, so each looks stuck to the other. */
static void report_stuck(struct epaper_bus *bus, const char *what)
{
	if (blame_polarity(bus))
		return;

	epaper_bus_fail(bus, -ETIMEDOUT, "BUSY is stuck after %s: check %s", what,
			bus->busy.proven ? "the panel's cable and supply" :
			"the cable, the supply and the panel's name; another revision that looks alike may have the other controller family");
}

static void report_silent(struct epaper_bus *bus, const char *what)
{
	struct epaper_busy *busy = &bus->busy;

	if (busy->starved)
		epaper_bus_fail(bus, -EIO,
				"no BUSY after %s since the supply dropped: check vdd and its wiring",
				what);
	else if (busy->odd_polarity && !busy->proven)
		epaper_bus_fail(bus, -ENODEV,
				"no BUSY after %s, and busy-gpios has the other controller family's polarity: check the panel's name and revision",
				what);
	else if (!busy->silent)
		dev_warn(&bus->spi->dev,
			 "no BUSY after %s, using timed waits: check the BUSY wire, its polarity and the panel's revision\n",
			 what);
	busy->silent = true;
}

/* For a controller that is busy only briefly after a reset, if at all. */
void epaper_busy_wait_idle(struct epaper_bus *bus)
{
	if (!bus->error && !wait_level(bus, false, ktime_get(), DEADLINE_MS(RESET_MS)))
		report_stuck(bus, "reset");
}

/*
 * A wire that lets go looks just like the end of the operation, so each is given
 * as long as it took last time. A panel that has become quicker pays that once.
 */
static void outlast_previous_run(struct epaper_busy *busy, const struct epaper_wait *wait,
				 ktime_t took)
{
	struct epaper_run *last = &busy->last[wait->op];
	ktime_t due = min(last->took, ms_to_ktime(wait->typical_ms + CREDIBLE_EXTRA_MS));
	s64 early_us = ktime_us_delta(due, took);

	if (last->typical_ms == wait->typical_ms && early_us > 0)
		fsleep(early_us);

	last->typical_ms = wait->typical_ms;
	last->took = took;
}

/**
 * epaper_busy_run() - send a command and wait until it has been carried out
 * @bus: the bus
 * @command: the command
 * @data: its parameters
 * @len: their number
 * @wait: how long it should take
 *
 * Return: for how many milliseconds the controller was busy, or 0 if BUSY did
 * not tell.
 */
unsigned int epaper_busy_run(struct epaper_bus *bus, u8 command, const u8 *data, size_t len,
			     const struct epaper_wait *wait)
{
	unsigned int worst_ms = max(WORST_CASE_MS(wait->typical_ms), wait->longest_ms * 5 / 4);
	struct epaper_busy *busy = &bus->busy;
	unsigned int took_ms;
	ktime_t start;

	if (bus->error)
		return 0;

	WRITE_ONCE(busy->seen, false);
	epaper_bus_write(bus, command, data, len);
	start = ktime_get();

	/* A transfer that failed may have arrived all the same, so the wait is still due. */
	if (!busy->gpio) {
		sleep_until(start, worst_ms);
		return 0;
	}
	if (!wait_level(bus, true, start, bus->error && !busy->silent ? ASSERT_MS : worst_ms)) {
		if (!bus->error && !wait->brief)
			report_silent(bus, wait->what);
		return 0;
	}
	if (!wait_level(bus, false, start, DEADLINE_MS(max(wait->typical_ms, wait->longest_ms)))) {
		report_stuck(bus, wait->what);
		return 0;
	}

	took_ms = max(elapsed_ms(start), 1U);
	busy->proven = true;
	busy->starved = false;
	busy->silent = false;
	outlast_previous_run(busy, wait, ktime_sub(ktime_get(), start));

	epaper_bus_check_supply(bus);
	if (!bus->error && took_ms < wait->least_ms) {
		/* If it was the wire that let go, the glass is still being driven. */
		sleep_until(start, worst_ms);
		epaper_bus_fail(bus, -EIO,
				"%s ended after %u of %u ms: check the panel's supply and the BUSY wire",
				wait->what, took_ms, wait->typical_ms);
	}

	return took_ms;
}

int epaper_busy_init(struct epaper_bus *bus)
{
	struct epaper_busy *busy = &bus->busy;
	struct device *dev = &bus->spi->dev;
	int irq, ret;

	init_waitqueue_head(&busy->wait);

	busy->gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy->gpio))
		return dev_err_probe(dev, PTR_ERR(busy->gpio), "cannot get busy-gpios\n");
	if (!busy->gpio)
		return 0;

	busy->odd_polarity = !!gpiod_is_active_low(busy->gpio) != bus->wiring.busy_low;

	irq = gpiod_to_irq(busy->gpio);
	ret = irq < 0 ? irq :
	      devm_request_threaded_irq(dev, irq, NULL, busy_interrupt,
					IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_ONESHOT,
					dev_name(dev), bus);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-gpios\n");

	if (ret)
		dev_info(dev, "busy-gpios has no interrupt (%pe), polling it\n", ERR_PTR(ret));
	else
		busy->irq = irq;

	return 0;
}
