// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a refresh that all command sets share. */

#include <linux/minmax.h>

#include "epaper_controller.h"

/* A waveform that ends before this share of its time has been cut short. */
#define LEAST_PERCENT	60

/* Returns whether the registers for @job have to be loaded, and notes that they will be. */
bool epaper_job_switch(struct epaper_hw *hw, const struct epaper_job *job)
{
	struct epaper_chip_state *chip = &hw->chip;

	if (chip->loaded && chip->mode == job->mode && chip->lut == job->lut)
		return false;

	chip->loaded = true;
	chip->mode = job->mode;
	chip->lut = job->lut;

	return true;
}

/* The magnitude of VCOM, or 0 to keep the one that comes with the OTP waveform. */
unsigned int epaper_job_vcom_mv(const struct epaper_hw *hw, const struct epaper_job *job)
{
	if (hw->vcom_mv || !job->lut)
		return hw->vcom_mv;

	return hw->panel->modes[job->mode].vcom_mv;
}

/* How long the waveform takes at room temperature, if a register one has frames of @frame_us. */
unsigned int epaper_job_ms(const struct epaper_hw *hw, const struct epaper_job *job,
			   unsigned int frame_us)
{
	if (!job->lut)
		return hw->panel->modes[job->mode].otp_ms;

	return DIV_ROUND_UP(epaper_lut_frames(hw->panel->lut_format, job->lut) * frame_us, 1000);
}

/*
 * Sends the command that starts the waveform, and waits for its end. On a bus
 * that cannot be read, an early end is the only sign of a dip in the supply.
 */
void epaper_job_drive(struct epaper_hw *hw, const struct epaper_job *job, u8 command,
		      const u8 *data, size_t len, unsigned int typical_ms)
{
	struct epaper_pace *pace = &hw->pace[job->mode][!!job->lut];
	unsigned int least_ms = min_not_zero(pace->expected_ms, typical_ms) * LEAST_PERCENT / 100;
	const struct epaper_wait wait = {
		.what = "a refresh",
		.typical_ms = typical_ms,
		/* A batch whose OTP lacks the quick waveform runs the full one. */
		.longest_ms = job->lut ? 0 : hw->panel->modes[EPAPER_MODE_FULL].otp_ms,
		.least_ms = pace->was_short ? 0 : least_ms,
	};
	unsigned int took_ms;

	if (hw->bus.error)
		return;

	hw->driven = true;
	took_ms = epaper_busy_run(&hw->bus, command, data, len, &wait);
	if (!took_ms || READ_ONCE(hw->bus.supply_dropped))
		return;

	/* Short twice running is no accident: this panel is quicker than its row says. */
	if (took_ms < least_ms && pace->was_short)
		pace->expected_ms = took_ms;
	pace->was_short = took_ms < least_ms && !pace->was_short;
}

void epaper_write_plane(struct epaper_hw *hw, u8 command, const struct epaper_frame *frame,
			enum epaper_plane plane, const struct drm_rect *area)
{
	epaper_bus_write(&hw->bus, command, hw->scratch,
			 epaper_frame_extract(frame, plane, area, hw->scratch));
}
