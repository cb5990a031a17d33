/* SPDX-License-Identifier: GPL-2.0-only */
/* What a command set has to implement, and what it has to work with. */

#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/mutex.h>

#include "epaper_bus.h"
#include "epaper_frame.h"
#include "epaper_panels.h"

#define EPAPER_NO_TEMPERATURE	INT_MIN

enum epaper_border {
	EPAPER_BORDER_WHITE,
	EPAPER_BORDER_BLACK,
	EPAPER_BORDER_RED,
	EPAPER_BORDER_FLOATING,
	EPAPER_NUM_BORDERS
};

enum epaper_reading {
	EPAPER_READ_TEMPERATURE,	/* big-endian, signed, in 1/256 degrees Celsius */
	EPAPER_READ_STATUS,
	EPAPER_READ_LOW_SUPPLY,		/* 0 or 1 */
	EPAPER_READ_USER_ID,
	EPAPER_READ_OTP,
	EPAPER_NUM_READINGS
};

/**
 * struct epaper_job - one refresh
 * @mode: its kind
 * @from: what the glass shows; NULL, in a full refresh, if that is unknown
 * @to: what it is to show
 * @area: the part that is to be refreshed
 * @lut: the register waveform, or NULL for the one in OTP
 * @celsius: the temperature, or EPAPER_NO_TEMPERATURE to leave it to the controller
 */
struct epaper_job {
	enum epaper_mode mode;
	const struct epaper_frame *from;
	const struct epaper_frame *to;
	struct drm_rect area;
	const u8 *lut;
	int celsius;
};

/**
 * struct epaper_chip_state - what the controller holds; zeros after a reset
 * @awake: it has been set up, and is not in deep sleep
 * @used: it has done a refresh
 * @loaded: its registers are set for @mode and @lut
 * @mode: see @loaded
 * @lut: see @loaded
 * @told_temperature: it uses a temperature from the host
 * @frame_rate: UltraChip: the PLL code, or 0 for the reset value
 * @ram_is_glass: Solomon: both planes hold what the glass shows
 */
struct epaper_chip_state {
	bool awake;
	bool used;
	bool loaded;
	enum epaper_mode mode;
	const u8 *lut;
	bool told_temperature;
	u8 frame_rate;
	bool ram_is_glass;
};

/**
 * struct epaper_pace - what has been learnt about a waveform's duration
 * @expected_ms: its duration if that is shorter than the panel's row says, or 0
 * @short_ms: the duration of its last run, if that was too short
 */
struct epaper_pace {
	unsigned int expected_ms;
	unsigned int short_ms;
};

/**
 * struct epaper_hw - a panel on its board
 * @panel: the kind of panel
 * @controller: its controller
 * @border: the colour around the picture
 * @vcom_mv: the magnitude of VCOM that the device tree asks for, or 0
 * @waveforms: each mode's register waveform, built in or from a file
 * @lock: held for a whole exchange with the controller
 * @bus: the connection
 * @chip: the controller's state
 * @scratch: room for one plane
 * @pace: for each mode, with OTP and with register waveforms
 * @answered: the controller has been set up before, with no fault since
 * @driven: the refresh at hand has reached the glass, or may have
 * @off_limits: the system is suspended, or the driver is leaving
 */
struct epaper_hw {
	const struct epaper_panel *panel;
	const struct epaper_controller *controller;
	enum epaper_border border;
	unsigned int vcom_mv;
	struct epaper_waveforms waveforms;
	struct mutex lock; /* protects all below */
	struct epaper_bus bus;
	struct epaper_chip_state chip;
	u8 *scratch;
	struct epaper_pace pace[EPAPER_NUM_MODES][2];
	bool answered;
	bool driven;
	bool off_limits;
};

/**
 * struct epaper_controller_ops - a command set; errors are left in &epaper_bus.error
 * @setup: prepares a controller that has just been reset
 * @ping: switches the high voltage on and off, to see BUSY answer
 * @refresh: carries out a job, and leaves the high voltage off
 * @read: gets as many bytes as &epaper_controller.reading_size says
 * @sleep: enters deep sleep, which only a reset ends
 */
struct epaper_controller_ops {
	void (*setup)(struct epaper_hw *hw);
	void (*ping)(struct epaper_hw *hw);
	void (*refresh)(struct epaper_hw *hw, const struct epaper_job *job);
	void (*read)(struct epaper_hw *hw, enum epaper_reading reading, u8 *data);
	void (*sleep)(struct epaper_hw *hw);
};

/**
 * struct epaper_controller - one chip
 * @name: its part number
 * @ops: its command set
 * @wiring: its demands on the bus, but for the write clock, which is the panel's
 * @vcom_min_mv: the least magnitude of VCOM
 * @vcom_max_mv: the greatest
 * @reading_size: the bytes in each reading; 0 if it has no such thing
 */
struct epaper_controller {
	const char *name;
	const struct epaper_controller_ops *ops;
	struct epaper_wiring wiring;
	unsigned int vcom_min_mv;
	unsigned int vcom_max_mv;
	u16 reading_size[EPAPER_NUM_READINGS];
};

const struct epaper_controller *epaper_uc81xx_find(enum epaper_chip chip);
const struct epaper_controller *epaper_ssd16xx_find(enum epaper_chip chip);

bool epaper_job_switch(struct epaper_hw *hw, const struct epaper_job *job);
unsigned int epaper_job_vcom_mv(const struct epaper_hw *hw, const struct epaper_job *job);
unsigned int epaper_job_ms(const struct epaper_hw *hw, const struct epaper_job *job,
			   unsigned int frame_us);
void epaper_job_drive(struct epaper_hw *hw, const struct epaper_job *job, u8 command,
		      const u8 *data, size_t len, unsigned int typical_ms);
void epaper_write_plane(struct epaper_hw *hw, u8 command, const struct epaper_frame *frame,
			enum epaper_plane plane, const struct drm_rect *area);
void epaper_write_old_plane(struct epaper_hw *hw, u8 command, const struct epaper_job *job,
			    const struct drm_rect *area);

#endif
