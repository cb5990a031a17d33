// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a refresh that all command sets share. */

#include <linux/minmax.h>

#include "epaper_controller.h"

/* Shares of a waveform's duration; see least_ms(). */
#define SHORT_PERCENT		60
#define NEVER_BELOW_PERCENT	25
#define SAME_PERCENT		90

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
 * On a bus that cannot be read, an early end is the only sign of a dip in the
 * supply. But a panel may just be quicker than its row says: it has shown that
 * when a short run is followed by one of the same length.
 */
static unsigned int least_ms(const struct epaper_hw *hw, const struct epaper_job *job,
			     const struct epaper_pace *pace, unsigned int typical_ms)
{
	unsigned int floor_ms = typical_ms * NEVER_BELOW_PERCENT / 100;
	unsigned int ms = min_not_zero(pace->expected_ms, typical_ms) * SHORT_PERCENT / 100;

	/* A waveform file in this format sets frame rates that Solomon does not specify. */
	if (hw->panel->lut_format == EPAPER_LUT_SSD1680 && job->lut &&
	    job->lut != hw->panel->modes[job->mode].lut)
		return floor_ms;

	return max(floor_ms, min_not_zero(ms, pace->short_ms * SAME_PERCENT / 100));
}

/* Sends the command that starts the waveform, and waits for its end. */
void epaper_job_drive(struct epaper_hw *hw, const struct epaper_job *job, u8 command,
		      const u8 *data, size_t len, unsigned int typical_ms)
{
	struct epaper_pace *pace = &hw->pace[job->mode][!!job->lut];
	const struct epaper_wait wait = {
		.op = job->mode == EPAPER_MODE_PARTIAL ? EPAPER_OP_PARTIAL : EPAPER_OP_FULL,
		.what = "a refresh",
		.typical_ms = typical_ms,
		/* A batch whose OTP lacks the quick waveform runs the full one. */
		.longest_ms = job->lut ? 0 : hw->panel->modes[EPAPER_MODE_FULL].otp_ms,
		.least_ms = least_ms(hw, job, pace, typical_ms),
	};
	unsigned int took_ms;

	if (hw->bus.error)
		return;

	hw->driven = true;
	took_ms = epaper_busy_run(&hw->bus, command, data, len, &wait);
	if (!took_ms || READ_ONCE(hw->bus.supply_dropped))
		return;

	if (took_ms >= wait.least_ms && took_ms * SAME_PERCENT / 100 <= pace->short_ms)
		pace->expected_ms = took_ms;
	pace->short_ms = took_ms < wait.least_ms ? took_ms : 0;
}

void epaper_write_plane(struct epaper_hw *hw, u8 command, const struct epaper_frame *frame,
			enum epaper_plane plane, const struct drm_rect *area)
{
	epaper_bus_write(&hw->bus, command, hw->scratch,
			 epaper_frame_extract(frame, plane, area, hw->scratch));
}

/*
 * For a waveform that goes by each pixel's old colour. If that is unknown, any
 * pixel may need the drive for a change. But most stay as they are, and a table
 * that leaves charge would push those the same way after every boot and fault.
 */
void epaper_write_old_plane(struct epaper_hw *hw, u8 command, const struct epaper_job *job,
			    const struct drm_rect *area)
{
	enum epaper_lut_format format = hw->panel->lut_format;

	if (job->from)
		epaper_write_plane(hw, command, job->from, EPAPER_PLANE_LIGHT, area);
	else if (job->lut && epaper_lut_changes_leave_charge(format, job->lut) &&
		 epaper_lut_repaints_unchanged(format, job->lut))
		epaper_write_plane(hw, command, job->to, EPAPER_PLANE_LIGHT, area);
	else
		epaper_write_plane(hw, command, job->to, EPAPER_PLANE_NOT_LIGHT, area);
}
