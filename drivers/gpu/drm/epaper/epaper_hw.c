// SPDX-License-Identifier: GPL-2.0-only
/* Whole exchanges with the panel: waking, the job itself, and getting out of a fault. */

#include <linux/cleanup.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "epaper_compat.h"
#include "epaper_hw.h"

static void reset(struct epaper_hw *hw)
{
	epaper_bus_reset(&hw->bus);
	hw->chip = (struct epaper_chip_state) { };
}

/*
 * Waking is done here rather than on runtime resume: a fault has to be retried,
 * and runtime PM gives up on a device after one error.
 */
static void wake(struct epaper_hw *hw)
{
	/* BUSY moving between exchanges is what a dip in the supply looks like, if anything. */
	if (hw->chip.awake && !READ_ONCE(hw->bus.supply_dropped) && !READ_ONCE(hw->bus.busy.seen))
		return;

	reset(hw);
	hw->controller->ops->setup(hw);
	hw->chip.awake = true;
	hw->answered = true;
}

/* Only a reset is sure to drop the high voltage: the bus or the controller may be dead. */
static void recover(struct epaper_hw *hw)
{
	reset(hw);
	hw->answered = false;

	if (hw->bus.busy.proven && !epaper_busy_active(&hw->bus))
		hw->controller->ops->sleep(hw);
	hw->bus.error = 0;
}

static int conclude(struct epaper_hw *hw, struct epaper_outcome *outcome)
{
	int ret = hw->bus.error;

	if (outcome) {
		outcome->driven = hw->driven;
		outcome->unconfirmed = hw->bus.busy.proven && hw->bus.busy.silent;
		strscpy(outcome->fault, hw->bus.fault);
	}
	hw->driven = false;

	if (ret)
		recover(hw);
	WRITE_ONCE(hw->bus.busy.seen, false);

	return ret;
}

/* The runtime PM reference only keeps sleep away, so it is good even if resuming fails. */
static void begin(struct epaper_hw *hw)
{
	pm_runtime_get_sync(&hw->bus.spi->dev);
	mutex_lock(&hw->lock);
}

static void end(struct epaper_hw *hw)
{
	mutex_unlock(&hw->lock);
	epaper_pm_put_autosuspend(&hw->bus.spi->dev);
}

int epaper_hw_refresh(struct epaper_hw *hw, const struct epaper_job *job,
		      struct epaper_outcome *outcome)
{
	int ret;

	begin(hw);
	/* A full refresh is the cure for a bad picture, so it trusts no register from before. */
	if (job->mode != EPAPER_MODE_PARTIAL && hw->chip.used)
		hw->chip.awake = false;
	wake(hw);
	hw->controller->ops->refresh(hw, job);
	hw->chip.used = true;
	ret = conclude(hw, outcome);
	end(hw);

	return ret;
}

/* Tries the controller without touching the glass. */
int epaper_hw_check(struct epaper_hw *hw, struct epaper_outcome *outcome)
{
	int ret;

	begin(hw);
	wake(hw);
	hw->controller->ops->ping(hw);
	ret = conclude(hw, outcome);
	end(hw);

	return ret;
}

/* Returns 0 for a reading that the controller or the board does not offer. */
size_t epaper_hw_reading_size(const struct epaper_hw *hw, enum epaper_reading reading)
{
	return epaper_bus_can_read(&hw->bus) ? hw->controller->reading_size[reading] : 0;
}

/* Waits for a refresh to finish first. */
int epaper_hw_read(struct epaper_hw *hw, enum epaper_reading reading, u8 *data)
{
	int ret = -ENODEV;

	begin(hw);
	if (!hw->off_limits) {
		wake(hw);
		hw->controller->ops->read(hw, reading, data);
		ret = conclude(hw, NULL);
	}
	end(hw);

	return ret;
}

int epaper_hw_sleep(struct epaper_hw *hw, struct epaper_outcome *outcome)
{
	guard(mutex)(&hw->lock);

	if (!hw->chip.awake)
		return 0;

	/* A dip in the supply since the last refresh has done no harm. */
	if (READ_ONCE(hw->bus.supply_dropped))
		reset(hw);

	hw->controller->ops->sleep(hw);
	hw->chip.awake = false;

	return conclude(hw, outcome);
}

/* Keeps readings from waking the controller; the worker is stopped by its own means. */
void epaper_hw_forbid(struct epaper_hw *hw, bool forbid)
{
	guard(mutex)(&hw->lock);
	hw->off_limits = forbid;
}

int epaper_hw_init(struct epaper_hw *hw, struct spi_device *spi, const struct epaper_panel *panel)
{
	struct device *dev = &spi->dev;
	struct epaper_wiring wiring;
	int ret;

	hw->panel = panel;
	hw->controller = epaper_uc81xx_find(panel->chip) ?: epaper_ssd16xx_find(panel->chip);
	mutex_init(&hw->lock);

	ret = epaper_board_init(hw, dev);
	if (ret)
		return ret;

	hw->scratch = devm_kmalloc(dev, epaper_plane_size(panel->width, panel->height), GFP_KERNEL);
	if (!hw->scratch)
		return dev_err_probe(dev, -ENOMEM, "cannot allocate a plane\n");

	wiring = hw->controller->wiring;
	wiring.write_hz = panel->max_speed_hz;

	return epaper_bus_init(&hw->bus, spi, &wiring);
}
