// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Solomon command set: SSD1607, SSD1675A, SSD1680, SSD1681 and SSD1683.
 *
 * A window bounds writes only: every refresh scans the whole glass, so both
 * planes have to be right everywhere. Whether a refresh copies, swaps or leaves
 * them depends on the OTP. Rewriting the changed area in both afterwards is
 * right in every case.
 *
 * Every sequence that drives the glass ends by switching the high voltage off,
 * so that this does not depend on the host.
 */

#include <linux/delay.h>

#include "epaper_controller.h"
#include "epaper_luts.h"

#define SSD_DRIVER_OUTPUT		0x01
#define   SSD_SCAN_FROM_FIRST_GATE	0x00
#define SSD_GATE_LEVEL			0x03
#define SSD_SOURCE_LEVELS		0x04
#define SSD_BOOSTER_SOFT_START		0x0c
#define SSD_DEEP_SLEEP			0x10
#define   SSD_DEEP_SLEEP_MODE_1		0x01
#define SSD_DATA_ENTRY			0x11
#define   SSD_ENTRY_X_INCREMENT		BIT(0)
#define   SSD_ENTRY_Y_INCREMENT		BIT(1)
#define SSD_SOFT_RESET			0x12
#define SSD_DETECT_SUPPLY		0x15
#define   SSD_DETECT_2300_MV		0x04
#define SSD_SENSOR			0x18
#define   SSD_SENSOR_INTERNAL		0x80
#define SSD_WRITE_TEMPERATURE		0x1a
#define SSD_READ_TEMPERATURE		0x1b
#define SSD_ACTIVATE			0x20
#define SSD_RAM_OPTIONS			0x21
#define   SSD_OLD_PLANE_AS_ZEROS	BIT(6)
#define   SSD_INNER_SOURCES		BIT(7)	/* second byte */
#define SSD_SEQUENCE			0x22
#define   SSD_CLOCK_ON			BIT(7)
#define   SSD_ANALOG_ON			BIT(6)
#define   SSD_LOAD_TEMPERATURE		BIT(5)
#define   SSD_LOAD_OTP			BIT(4)
#define   SSD_MODE_2			BIT(3)
#define   SSD_DISPLAY			BIT(2)
#define   SSD_ANALOG_OFF		BIT(1)
#define   SSD_CLOCK_OFF			BIT(0)
#define   SSD_POWER_ON			(SSD_CLOCK_ON | SSD_ANALOG_ON)
#define   SSD_POWER_OFF			(SSD_ANALOG_OFF | SSD_CLOCK_OFF)
#define SSD_DATA_NEW			0x24	/* black and white, beside red */
#define SSD_DATA_OLD			0x26	/* red */
#define SSD_VCOM			0x2c
#define SSD_READ_OTP			0x2d
#define SSD_READ_USER_ID		0x2e
#define SSD_READ_STATUS			0x2f
#define   SSD_STATUS_LOW_SUPPLY		BIT(4)
#define SSD_LUT				0x32
#define SSD_DUMMY_LINES			0x3a
#define SSD_LINE_WIDTH			0x3b
#define SSD_BORDER			0x3c
#define   SSD_BORDER_LUT(n)		(n)
#define   SSD_BORDER_EVEN_RED		BIT(2)
#define   SSD_BORDER_VCOM		0x80
#define   SSD_BORDER_FLOATS		0xc0
#define   SSD1607_BORDER_FLOATS		0x71
#define SSD_END_OPTION			0x3f
#define   SSD_END_NORMAL		0x22
#define SSD_WINDOW_X			0x44
#define SSD_WINDOW_Y			0x45
#define SSD_CURSOR_X			0x4e
#define SSD_CURSOR_Y			0x4f
#define SSD_ANALOG_BLOCK		0x74
#define   SSD_ANALOG_BLOCK_KEY		0x54
#define SSD_DIGITAL_BLOCK		0x7e
#define   SSD_DIGITAL_BLOCK_KEY		0x3b

#define SSD_SOFT_RESET_US		10000	/* SSD1681 datasheet p. 34 */
#define SSD_POWER_ON_MS			90
#define SSD_POWER_OFF_MS		100

/**
 * struct ssd_chip - how a member of the family differs
 * @controller: what the rest of the driver sees
 * @vcom_step_mv: one step of SSD_VCOM
 * @borders: SSD_BORDER for each colour in a full refresh
 * @one_plane: the old plane cannot be written: a refresh turns the new one into
 *             it. Such a chip has no sensor and no second display mode either
 * @block_keys: the analog and digital blocks have to be switched on
 * @end_option: SSD_END_OPTION is a part of the waveform
 * @blank_old_plane: the OTP's full waveform expects an old plane of zeros
 * @whole_degrees: a temperature is one byte, without the sixteenths
 */
struct ssd_chip {
	struct epaper_controller controller;
	unsigned int vcom_step_mv;
	u8 borders[EPAPER_NUM_BORDERS];
	bool one_plane;
	bool block_keys;
	bool end_option;
	bool blank_old_plane;
	bool whole_degrees;
};

static const struct epaper_wait power_on_wait = {
	.op = EPAPER_OP_POWER_ON, .what = "power-on", .typical_ms = 150, .brief = true,
};

static const struct epaper_wait power_off_wait = {
	.op = EPAPER_OP_POWER_OFF, .what = "power-off", .typical_ms = 150, .brief = true,
};

static const struct epaper_wait measure_wait = {
	.op = EPAPER_OP_MEASURE, .what = "a measurement", .typical_ms = 100, .brief = true,
};

static const struct ssd_chip *to_chip(const struct epaper_hw *hw)
{
	return container_of_const(hw->controller, struct ssd_chip, controller);
}

static size_t temperature_size(const struct epaper_hw *hw)
{
	return to_chip(hw)->whole_degrees ? 1 : 2;
}

static void run_sequence(struct epaper_hw *hw, u8 steps, const struct epaper_wait *wait)
{
	epaper_bus_send(&hw->bus, SSD_SEQUENCE, steps);
	epaper_busy_run(&hw->bus, SSD_ACTIVATE, NULL, 0, wait);
}

static void ssd_ping(struct epaper_hw *hw)
{
	static const struct epaper_wait wait = {
		.op = EPAPER_OP_PING, .what = "power-on", .typical_ms = 200,
	};

	run_sequence(hw, SSD_POWER_ON | SSD_POWER_OFF, &wait);
}

static void ssd_setup(struct epaper_hw *hw)
{
	const struct epaper_ssd_setup *setup = &hw->panel->ssd;
	const struct ssd_chip *chip = to_chip(hw);
	unsigned int last_gate = hw->panel->height - 1;
	struct epaper_bus *bus = &hw->bus;

	/* The other family idles at our busy level, so it gets no further than this. */
	epaper_busy_wait_idle(bus);

	if (!chip->one_plane) {
		epaper_bus_write(bus, SSD_SOFT_RESET, NULL, 0);
		usleep_range(SSD_SOFT_RESET_US, SSD_SOFT_RESET_US + 100);
		epaper_busy_wait_idle(bus);
		epaper_bus_send(bus, SSD_SENSOR, SSD_SENSOR_INTERNAL);
	}
	if (chip->block_keys) {
		epaper_bus_send(bus, SSD_ANALOG_BLOCK, SSD_ANALOG_BLOCK_KEY);
		epaper_bus_send(bus, SSD_DIGITAL_BLOCK, SSD_DIGITAL_BLOCK_KEY);
	}

	epaper_bus_send(bus, SSD_DRIVER_OUTPUT, last_gate, last_gate >> 8,
			SSD_SCAN_FROM_FIRST_GATE);
	epaper_bus_send(bus, SSD_DATA_ENTRY, SSD_ENTRY_X_INCREMENT | SSD_ENTRY_Y_INCREMENT);
	if (setup->booster[0])
		epaper_bus_write(bus, SSD_BOOSTER_SOFT_START, setup->booster,
				 sizeof(setup->booster));
}

static void set_vcom(struct epaper_hw *hw, unsigned int mv)
{
	epaper_bus_send(&hw->bus, SSD_VCOM, DIV_ROUND_CLOSEST(mv, to_chip(hw)->vcom_step_mv));
}

static u8 border_code(const struct epaper_hw *hw, enum epaper_mode mode)
{
	const struct ssd_chip *chip = to_chip(hw);
	u8 code = chip->borders[hw->border];

	if (chip->one_plane || hw->border == EPAPER_BORDER_FLOATING)
		return code;
	/* White's table is the one for a change to white, which would push each time. */
	if (mode == EPAPER_MODE_PARTIAL)
		return SSD_BORDER_VCOM;
	if (mode == EPAPER_MODE_GRAY4 && hw->border == EPAPER_BORDER_WHITE)
		return code | SSD_BORDER_LUT(3);

	return code;
}

static void load_mode(struct epaper_hw *hw, const struct epaper_job *job)
{
	const struct epaper_ssd_setup *setup = &hw->panel->ssd;
	const struct ssd_chip *chip = to_chip(hw);
	struct epaper_bus *bus = &hw->bus;

	epaper_bus_send(bus, SSD_BORDER, border_code(hw, job->mode));

	if (setup->inner_sources || chip->blank_old_plane) {
		bool blank = chip->blank_old_plane && job->mode == EPAPER_MODE_FULL &&
			     !hw->panel->red;

		epaper_bus_send(bus, SSD_RAM_OPTIONS, blank ? SSD_OLD_PLANE_AS_ZEROS : 0,
				setup->inner_sources ? SSD_INNER_SOURCES : 0);
	}

	if (!job->lut)
		return;

	/* All that follows is a part of a waveform in OTP, and loading one overwrites it. */
	epaper_bus_write(bus, SSD_LUT, job->lut, epaper_lut_size(hw->panel->lut_format));
	if (chip->end_option)
		epaper_bus_send(bus, SSD_END_OPTION, SSD_END_NORMAL);
	if (setup->gate_level) {
		epaper_bus_send(bus, SSD_GATE_LEVEL, setup->gate_level);
		epaper_bus_write(bus, SSD_SOURCE_LEVELS, setup->source_levels,
				 sizeof(setup->source_levels));
	}
	if (setup->dummy_lines) {
		epaper_bus_send(bus, SSD_DUMMY_LINES, setup->dummy_lines);
		epaper_bus_send(bus, SSD_LINE_WIDTH, setup->line_width);
	}
	set_vcom(hw, epaper_job_vcom_mv(hw, job));
}

static void set_window(struct epaper_hw *hw, const struct drm_rect *area)
{
	epaper_bus_send(&hw->bus, SSD_WINDOW_X, area->x1 / 8, area->x2 / 8 - 1);
	epaper_bus_send(&hw->bus, SSD_WINDOW_Y, area->y1, area->y1 >> 8,
			area->y2 - 1, (area->y2 - 1) >> 8);
}

static void set_cursor(struct epaper_hw *hw, const struct drm_rect *area)
{
	epaper_bus_send(&hw->bus, SSD_CURSOR_X, area->x1 / 8);
	epaper_bus_send(&hw->bus, SSD_CURSOR_Y, area->y1, area->y1 >> 8);
}

/* Fills the window, which must be @area. */
static void write_plane(struct epaper_hw *hw, u8 command, const struct epaper_frame *frame,
			enum epaper_plane plane, const struct drm_rect *area)
{
	set_cursor(hw, area);
	epaper_write_plane(hw, command, frame, plane, area);
}

static bool needs_preload(const struct epaper_hw *hw)
{
	return to_chip(hw)->one_plane && !hw->chip.ram_is_glass;
}

/*
 * The only way to an old plane that cannot be written: a refresh that drives
 * nothing. The power stays on for the real one, which follows at once.
 */
static void preload(struct epaper_hw *hw, const struct epaper_job *job, const struct drm_rect *all)
{
	size_t size = epaper_lut_size(hw->panel->lut_format);

	set_cursor(hw, all);
	epaper_write_old_plane(hw, SSD_DATA_NEW, job, all);
	epaper_bus_write(&hw->bus, SSD_LUT, epaper_ssd1607_idle, size);
	run_sequence(hw, SSD_POWER_ON | SSD_DISPLAY, &power_on_wait);
	epaper_bus_write(&hw->bus, SSD_LUT, job->lut, size);
}

static void write_planes(struct epaper_hw *hw, const struct epaper_job *job,
			 const struct drm_rect *area)
{
	bool gray = job->mode == EPAPER_MODE_GRAY4;

	if (to_chip(hw)->one_plane) {
		if (needs_preload(hw))
			preload(hw, job, area);
	} else if (job->mode != EPAPER_MODE_PARTIAL) {
		write_plane(hw, SSD_DATA_OLD, job->to,
			    hw->panel->red ? EPAPER_PLANE_TINT : EPAPER_PLANE_LIGHT, area);
	} else if (!hw->chip.ram_is_glass) {
		write_plane(hw, SSD_DATA_OLD, job->from, EPAPER_PLANE_LIGHT, area);
	}

	write_plane(hw, SSD_DATA_NEW, job->to, gray ? EPAPER_PLANE_GRAY_LSB : EPAPER_PLANE_LIGHT,
		    area);
}

static void drive(struct epaper_hw *hw, const struct epaper_job *job)
{
	unsigned int ms = epaper_job_ms(hw, job, hw->panel->modes[job->mode].frame_us);
	const u8 degrees[2] = { job->celsius };
	u8 steps = 0;

	if (job->mode == EPAPER_MODE_PARTIAL && !to_chip(hw)->one_plane)
		steps |= SSD_MODE_2;

	if (job->celsius != EPAPER_NO_TEMPERATURE)
		epaper_bus_write(&hw->bus, SSD_WRITE_TEMPERATURE, degrees, temperature_size(hw));
	else if (!job->lut)
		steps |= SSD_LOAD_TEMPERATURE;

	if (!job->lut)
		steps |= SSD_LOAD_OTP;

	/* The OTP waveform brings its own VCOM, so another has to be set in between. */
	if (!job->lut && hw->vcom_mv) {
		run_sequence(hw, SSD_CLOCK_ON | steps | SSD_CLOCK_OFF, &measure_wait);
		set_vcom(hw, hw->vcom_mv);
		steps &= SSD_MODE_2;
	}

	if (!needs_preload(hw))
		ms += SSD_POWER_ON_MS;

	epaper_bus_send(&hw->bus, SSD_SEQUENCE, SSD_POWER_ON | steps | SSD_DISPLAY | SSD_POWER_OFF);
	epaper_job_drive(hw, job, SSD_ACTIVATE, NULL, 0, ms + SSD_POWER_OFF_MS);
}

static void ssd_refresh(struct epaper_hw *hw, const struct epaper_job *job)
{
	struct drm_rect area = hw->chip.ram_is_glass ? job->area : epaper_frame_area(job->to);
	bool partial = job->mode == EPAPER_MODE_PARTIAL;
	bool one_plane = to_chip(hw)->one_plane;

	if (epaper_job_switch(hw, job))
		load_mode(hw, job);

	set_window(hw, &area);
	write_planes(hw, job, &area);
	drive(hw, job);

	if (partial || one_plane) {
		if (!drm_rect_equals(&area, &job->area))
			set_window(hw, &job->area);
		if (!one_plane)
			write_plane(hw, SSD_DATA_OLD, job->to, EPAPER_PLANE_LIGHT, &job->area);
		write_plane(hw, SSD_DATA_NEW, job->to, EPAPER_PLANE_LIGHT, &job->area);
	}
	hw->chip.ram_is_glass = job->mode != EPAPER_MODE_GRAY4;
}

static void ssd_read(struct epaper_hw *hw, enum epaper_reading reading, u8 *data)
{
	static const u8 commands[] = {
		[EPAPER_READ_TEMPERATURE] = SSD_READ_TEMPERATURE,
		[EPAPER_READ_STATUS] = SSD_READ_STATUS,
		[EPAPER_READ_LOW_SUPPLY] = SSD_READ_STATUS,
		[EPAPER_READ_USER_ID] = SSD_READ_USER_ID,
		[EPAPER_READ_OTP] = SSD_READ_OTP,
	};
	size_t size = hw->controller->reading_size[reading];
	const u8 level = SSD_DETECT_2300_MV;

	if (reading == EPAPER_READ_TEMPERATURE) {
		/* No sequence in the datasheets measures without loading a waveform. */
		run_sequence(hw, SSD_CLOCK_ON | SSD_LOAD_TEMPERATURE | SSD_LOAD_OTP | SSD_CLOCK_OFF,
			     &measure_wait);
		hw->chip.loaded = false;
		size = temperature_size(hw);
		data[1] = 0;
	} else if (reading == EPAPER_READ_LOW_SUPPLY) {
		run_sequence(hw, SSD_POWER_ON, &power_on_wait);
		epaper_busy_run(&hw->bus, SSD_DETECT_SUPPLY, &level, 1, &measure_wait);
		run_sequence(hw, SSD_POWER_OFF, &power_off_wait);
	}

	epaper_bus_read(&hw->bus, commands[reading], data, size);
	if (reading == EPAPER_READ_LOW_SUPPLY)
		data[0] = !!(data[0] & SSD_STATUS_LOW_SUPPLY);
}

static void ssd_sleep(struct epaper_hw *hw)
{
	epaper_bus_send(&hw->bus, SSD_DEEP_SLEEP, SSD_DEEP_SLEEP_MODE_1);
}

static const struct epaper_controller_ops ssd_ops = {
	.setup = ssd_setup,
	.ping = ssd_ping,
	.refresh = ssd_refresh,
	.read = ssd_read,
	.sleep = ssd_sleep,
};

#define SSD_CONTROLLER(part) {					\
	.name = (part),						\
	.ops = &ssd_ops,					\
	.wiring = { .read_hz = 2000000 },			\
	.vcom_min_mv = 200,					\
	.vcom_max_mv = 3000,					\
	.reading_size = {					\
		[EPAPER_READ_TEMPERATURE] = 2,			\
		[EPAPER_READ_STATUS] = 1,			\
		[EPAPER_READ_LOW_SUPPLY] = 1,			\
		[EPAPER_READ_USER_ID] = 10,			\
		[EPAPER_READ_OTP] = 11,				\
	},							\
}

#define SSD168X_FIELDS								\
	.vcom_step_mv = 25, .end_option = true,					\
	.borders = {								\
		[EPAPER_BORDER_BLACK] = SSD_BORDER_EVEN_RED | SSD_BORDER_LUT(0),\
		[EPAPER_BORDER_WHITE] = SSD_BORDER_EVEN_RED | SSD_BORDER_LUT(1),\
		[EPAPER_BORDER_RED] = SSD_BORDER_EVEN_RED | SSD_BORDER_LUT(2),	\
		[EPAPER_BORDER_FLOATING] = SSD_BORDER_FLOATS,			\
	}

static const struct ssd_chip ssd_chips[] = {
	[EPAPER_SSD1607] = {
		{ .name = "SSD1607", .ops = &ssd_ops, .vcom_min_mv = 200, .vcom_max_mv = 4000 },
		.vcom_step_mv = 20, .one_plane = true,
		.borders = {
			[EPAPER_BORDER_BLACK] = SSD_BORDER_LUT(0),
			[EPAPER_BORDER_WHITE] = SSD_BORDER_LUT(3),
			[EPAPER_BORDER_FLOATING] = SSD1607_BORDER_FLOATS,
		},
	},
	[EPAPER_SSD1675A] = {
		SSD_CONTROLLER("SSD1675A"),
		.vcom_step_mv = 25, .block_keys = true,
		.borders = {
			[EPAPER_BORDER_BLACK] = SSD_BORDER_LUT(0),
			[EPAPER_BORDER_WHITE] = SSD_BORDER_LUT(3),
			[EPAPER_BORDER_FLOATING] = SSD_BORDER_FLOATS,
		},
	},
	[EPAPER_SSD1680] = { SSD_CONTROLLER("SSD1680"), SSD168X_FIELDS },
	[EPAPER_SSD1681] = { SSD_CONTROLLER("SSD1681"), SSD168X_FIELDS },
	[EPAPER_SSD1683] = {
		SSD_CONTROLLER("SSD1683"), SSD168X_FIELDS,
		.blank_old_plane = true, .whole_degrees = true,
	},
};

const struct epaper_controller *epaper_ssd16xx_find(enum epaper_chip chip)
{
	if (chip >= ARRAY_SIZE(ssd_chips) || !ssd_chips[chip].controller.ops)
		return NULL;

	return &ssd_chips[chip].controller;
}
