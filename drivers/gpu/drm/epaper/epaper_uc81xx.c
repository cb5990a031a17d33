// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UltraChip command set: UC8151 (IL0373), UC8176, UC8179 and IL91874.
 *
 * The datasheets do not say what a refresh does to the old plane, but they do
 * say that a window bounds it. So each refresh gets the planes of its window,
 * and nothing relies on what RAM held before.
 */

#include <linux/bitfield.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "epaper_controller.h"

#define UC_PANEL_SETTING		0x00
#define   UC_PANEL_REGISTER_LUT		BIT(5)
#define   UC_PANEL_BLACK_WHITE		BIT(4)
#define   UC_PANEL_SCAN_UP		BIT(3)
#define   UC_PANEL_SHIFT_RIGHT		BIT(2)
#define   UC_PANEL_BOOSTER_ON		BIT(1)
#define   UC_PANEL_NO_RESET		BIT(0)
#define UC_POWER_SETTING		0x01
#define UC_POWER_OFF			0x02
#define UC_POWER_ON			0x04
#define UC_BOOSTER_SOFT_START		0x06
#define UC_DEEP_SLEEP			0x07
#define   UC_DEEP_SLEEP_KEY		0xa5
#define UC_DATA_OLD			0x10	/* black and white, beside red */
#define UC_REFRESH			0x12
#define UC_DATA_NEW			0x13	/* red */
#define IL_WINDOW_DATA_OLD		0x14
#define IL_WINDOW_DATA_NEW		0x15
#define IL_WINDOW_REFRESH		0x16
#define UC_LUT_VCOM			0x20
#define UC_LUT_WW			0x21
#define UC_LUT_BB			0x24
#define UC_PLL				0x30
#define   UC_PLL_RESET			0x3c
#define UC_TEMPERATURE			0x40
#define UC_DATA_INTERVAL		0x50
#define   UC_BORDER			GENMASK(7, 6)
#define   UC_POLARITY			GENMASK(5, 4)
#define   UC8179_BORDER_FLOATS		BIT(7)
#define   UC8179_BORDER			GENMASK(5, 4)
#define   UC8179_POLARITY		GENMASK(1, 0)
#define   UC_POLARITY_SET_IS_WHITE	BIT(0)
#define   UC_POLARITY_CLEAR_IS_RED	BIT(1)
#define   UC_INTERVAL_10_LINES		0x07
#define UC_LOW_POWER			0x51
#define   UC_LOW_POWER_NORMAL		BIT(0)
#define UC_RESOLUTION			0x61
#define UC_STATUS			0x71
#define UC_VCOM_DC			0x82
#define   UC_VCOM_BASE_MV		100
#define   UC_VCOM_STEP_MV		50
#define UC_WINDOW			0x90
#define   UC_WINDOW_SCAN_ALL_GATES	BIT(0)
#define UC_WINDOW_IN			0x91
#define UC_WINDOW_OUT			0x92
#define UC_READ_OTP			0xa2
#define UC_CASCADE			0xe0
#define   UC_CASCADE_FIXED_TEMPERATURE	BIT(1)
#define UC_FORCE_TEMPERATURE		0xe5

/* 50 Hz. No chip's reset value and no panel's setting is slower. */
#define UC_SLOWEST_FRAME_US		20000

/* GxEPD2 found that the IL91874 fails to refresh a taller window. */
#define IL_WINDOW_MAX_ROWS		256
#define IL_WINDOW_SIZE			8

/**
 * struct uc_chip - how a member of the family differs
 * @controller: what the rest of the driver sees
 * @wide: source coordinates take two bytes
 * @inline_window: there is no window mode; data and refresh commands carry one
 * @long_interval: UC_DATA_INTERVAL has the UC8179's two bytes
 * @otp_no_dummy: no dummy byte comes before the contents of the OTP
 */
struct uc_chip {
	struct epaper_controller controller;
	bool wide;
	bool inline_window;
	bool long_interval;
	bool otp_no_dummy;
};

static const struct epaper_wait power_on_wait = {
	.op = EPAPER_OP_POWER_ON, .what = "power-on", .typical_ms = 150,
};

static const struct epaper_wait power_off_wait = {
	.op = EPAPER_OP_POWER_OFF, .what = "power-off", .typical_ms = 40, .brief = true,
};

static const struct epaper_wait measure_wait = {
	.op = EPAPER_OP_MEASURE, .what = "a measurement", .typical_ms = 30, .brief = true,
};

static const struct uc_chip *to_chip(const struct epaper_hw *hw)
{
	return container_of_const(hw->controller, struct uc_chip, controller);
}

static u8 *put_gate(u8 *out, unsigned int value)
{
	put_unaligned_be16(value, out);
	return out + 2;
}

static u8 *put_source(const struct epaper_hw *hw, u8 *out, unsigned int value)
{
	if (to_chip(hw)->wide)
		return put_gate(out, value);

	*out = value;
	return out + 1;
}

/* A Solomon controller does not answer this command with a pulse on BUSY. */
static void power_on(struct epaper_hw *hw)
{
	hw->bus.is_ultrachip = epaper_busy_run(&hw->bus, UC_POWER_ON, NULL, 0, &power_on_wait);
}

static void power_off(struct epaper_hw *hw)
{
	epaper_busy_run(&hw->bus, UC_POWER_OFF, NULL, 0, &power_off_wait);
}

static void uc_ping(struct epaper_hw *hw)
{
	power_on(hw);
	power_off(hw);
}

/* BUSY may be active from reset until the first power-on, so there is no wait for it here. */
static void uc_setup(struct epaper_hw *hw)
{
	const struct epaper_uc_setup *setup = &hw->panel->uc;
	struct epaper_bus *bus = &hw->bus;

	if (setup->power[0])
		epaper_bus_write(bus, UC_POWER_SETTING, setup->power, sizeof(setup->power));
	if (setup->booster_len)
		epaper_bus_write(bus, UC_BOOSTER_SOFT_START, setup->booster, setup->booster_len);

	/* To the other family our waveform commands would mean "refresh": see who is there. */
	if (!hw->answered && bus->busy.gpio)
		uc_ping(hw);
}

/* The vendors' choice: the UC8179 runs with its reset polarity. */
static bool clear_is_red(const struct epaper_hw *hw)
{
	return hw->panel->red && !to_chip(hw)->long_interval;
}

static void set_border_and_polarity(struct epaper_hw *hw, enum epaper_mode mode)
{
	/* The border follows one of the pixels' waveforms. */
	static const u8 border_codes[][EPAPER_NUM_BORDERS] = {
		[false] = {
			[EPAPER_BORDER_FLOATING] = 0, [EPAPER_BORDER_BLACK] = 1,
			[EPAPER_BORDER_WHITE] = 2,
		},
		[true] = {
			[EPAPER_BORDER_BLACK] = 0, [EPAPER_BORDER_WHITE] = 1,
			[EPAPER_BORDER_RED] = 2, [EPAPER_BORDER_FLOATING] = 3,
		},
	};
	/* In the other modes those waveforms push one way each time, or end in grey. */
	enum epaper_border border = mode == EPAPER_MODE_FULL ? hw->border : EPAPER_BORDER_FLOATING;
	u8 polarity = UC_POLARITY_SET_IS_WHITE | (clear_is_red(hw) ? UC_POLARITY_CLEAR_IS_RED : 0);
	u8 code = border_codes[hw->panel->red][border];

	if (to_chip(hw)->long_interval)
		epaper_bus_send(&hw->bus, UC_DATA_INTERVAL,
				(border == EPAPER_BORDER_FLOATING ? UC8179_BORDER_FLOATS : 0) |
				FIELD_PREP(UC8179_BORDER, code) |
				FIELD_PREP(UC8179_POLARITY, polarity), UC_INTERVAL_10_LINES);
	else
		epaper_bus_send(&hw->bus, UC_DATA_INTERVAL, FIELD_PREP(UC_BORDER, code) |
				FIELD_PREP(UC_POLARITY, polarity) | UC_INTERVAL_10_LINES);
}

static void load_mode(struct epaper_hw *hw, const struct epaper_job *job)
{
	unsigned int vcom_mv = epaper_job_vcom_mv(hw, job);
	const struct epaper_panel *panel = hw->panel;
	struct epaper_bus *bus = &hw->bus;
	u8 size[4], *end, command;
	const u8 *table;

	epaper_bus_send(bus, UC_PANEL_SETTING, (job->lut ? UC_PANEL_REGISTER_LUT : 0) |
			(panel->red ? 0 : UC_PANEL_BLACK_WHITE) | UC_PANEL_SCAN_UP |
			UC_PANEL_SHIFT_RIGHT | UC_PANEL_BOOSTER_ON | UC_PANEL_NO_RESET);

	end = put_gate(put_source(hw, size, panel->width), panel->height);
	epaper_bus_write(bus, UC_RESOLUTION, size, end - size);

	set_border_and_polarity(hw, job->mode);
	if (vcom_mv)
		epaper_bus_send(bus, UC_VCOM_DC,
				DIV_ROUND_CLOSEST(vcom_mv - UC_VCOM_BASE_MV, UC_VCOM_STEP_MV));

	if (!job->lut)
		return;

	epaper_bus_write(bus, UC_LUT_VCOM, job->lut, EPAPER_UC_VCOM_LUT_SIZE);
	table = job->lut + EPAPER_UC_VCOM_LUT_SIZE;
	for (command = UC_LUT_WW; command <= UC_LUT_BB; command++) {
		epaper_bus_write(bus, command, table, EPAPER_UC_SOURCE_LUT_SIZE);
		table += EPAPER_UC_SOURCE_LUT_SIZE;
	}
}

static void set_temperature(struct epaper_hw *hw, int celsius)
{
	bool tell = celsius != EPAPER_NO_TEMPERATURE;

	if (tell != hw->chip.told_temperature)
		epaper_bus_send(&hw->bus, UC_CASCADE, tell ? UC_CASCADE_FIXED_TEMPERATURE : 0);
	if (tell)
		epaper_bus_send(&hw->bus, UC_FORCE_TEMPERATURE, celsius);
	hw->chip.told_temperature = tell;
}

/*
 * Returns the length of a frame. The command programs OTP on the other family,
 * so without an answer on BUSY the waveform runs at the rate that there is.
 */
static unsigned int set_frame_rate(struct epaper_hw *hw, const struct epaper_job *job)
{
	const struct epaper_panel_mode *mode = &hw->panel->modes[job->mode];
	u8 rate = job->lut ? mode->frame_rate : 0;

	if (rate != hw->chip.frame_rate) {
		if (!hw->bus.is_ultrachip)
			return UC_SLOWEST_FRAME_US;

		epaper_bus_send(&hw->bus, UC_PLL, rate ?: UC_PLL_RESET);
		hw->chip.frame_rate = rate;
	}

	return mode->frame_us;
}

/* Whether black and white each get one waveform, whatever the pixel was. */
static bool ignores_old_plane(const struct epaper_job *job)
{
	const size_t size = EPAPER_UC_SOURCE_LUT_SIZE;
	const u8 *ww;

	if (job->mode != EPAPER_MODE_FULL || !job->lut)
		return false;

	ww = job->lut + EPAPER_UC_VCOM_LUT_SIZE;
	return !memcmp(ww, ww + size, size) && !memcmp(ww + 2 * size, ww + 3 * size, size);
}

static void write_planes(struct epaper_hw *hw, const struct epaper_job *job,
			 const struct drm_rect *area)
{
	enum epaper_plane second = EPAPER_PLANE_LIGHT;

	if (hw->panel->red)
		second = clear_is_red(hw) ? EPAPER_PLANE_NOT_TINT : EPAPER_PLANE_TINT;
	else if (job->mode == EPAPER_MODE_GRAY4)
		second = EPAPER_PLANE_GRAY_LSB;

	/* With red or greys, both planes are the new picture's. */
	if (second != EPAPER_PLANE_LIGHT)
		epaper_write_plane(hw, UC_DATA_OLD, job->to, EPAPER_PLANE_LIGHT, area);
	else if (!ignores_old_plane(job))
		epaper_write_old_plane(hw, UC_DATA_OLD, job, area);
	epaper_write_plane(hw, UC_DATA_NEW, job->to, second, area);
}

/* The planes are in place before the high voltage comes on, however slow the bus. */
static void drive(struct epaper_hw *hw, const struct epaper_job *job, u8 command, const u8 *data,
		  size_t len)
{
	power_on(hw);
	epaper_job_drive(hw, job, command, data, len,
			 epaper_job_ms(hw, job, set_frame_rate(hw, job)));
	power_off(hw);
}

static void refresh_window(struct epaper_hw *hw, const struct epaper_job *job)
{
	struct drm_rect area = job->area;
	u8 window[9], *end = window;

	/* The last row has to come after the first. */
	if (drm_rect_height(&area) == 1)
		drm_rect_init(&area, area.x1, max(area.y1 - 1, 0), drm_rect_width(&area), 2);

	end = put_source(hw, end, area.x1);
	end = put_source(hw, end, area.x2 - 1);
	end = put_gate(end, area.y1);
	end = put_gate(end, area.y2 - 1);
	*end++ = UC_WINDOW_SCAN_ALL_GATES;

	epaper_bus_write(&hw->bus, UC_WINDOW_IN, NULL, 0);
	epaper_bus_write(&hw->bus, UC_WINDOW, window, end - window);
	write_planes(hw, job, &area);
	drive(hw, job, UC_REFRESH, NULL, 0);
	epaper_bus_write(&hw->bus, UC_WINDOW_OUT, NULL, 0);
}

static void write_inline_window(struct epaper_hw *hw, u8 command, const u8 *window,
				const struct epaper_frame *frame, const struct drm_rect *area)
{
	/* The window leaves out rows, so the scratch plane has room for its header. */
	u8 *pixels = hw->scratch + IL_WINDOW_SIZE;

	memcpy(hw->scratch, window, IL_WINDOW_SIZE);
	epaper_bus_write(&hw->bus, command, hw->scratch, IL_WINDOW_SIZE +
			 epaper_frame_extract(frame, EPAPER_PLANE_LIGHT, area, pixels));
}

static void refresh_inline_window(struct epaper_hw *hw, const struct epaper_job *job)
{
	const struct drm_rect *area = &job->area;
	u8 window[IL_WINDOW_SIZE], *end = window;

	end = put_source(hw, end, area->x1);
	end = put_gate(end, area->y1);
	end = put_source(hw, end, drm_rect_width(area));
	put_gate(end, drm_rect_height(area));

	write_inline_window(hw, IL_WINDOW_DATA_OLD, window, job->from, area);
	write_inline_window(hw, IL_WINDOW_DATA_NEW, window, job->to, area);
	drive(hw, job, IL_WINDOW_REFRESH, window, sizeof(window));
}

static void uc_refresh(struct epaper_hw *hw, const struct epaper_job *job)
{
	struct drm_rect all = epaper_frame_area(job->to);
	bool partial = job->mode == EPAPER_MODE_PARTIAL;

	if (epaper_job_switch(hw, job))
		load_mode(hw, job);
	set_temperature(hw, job->celsius);

	if (partial && !to_chip(hw)->inline_window) {
		refresh_window(hw, job);
	} else if (partial && drm_rect_height(&job->area) <= min(IL_WINDOW_MAX_ROWS, all.y2 - 1)) {
		refresh_inline_window(hw, job);
	} else {
		write_planes(hw, job, &all);
		drive(hw, job, UC_REFRESH, NULL, 0);
	}
}

/* The IL91874 measures nothing while its power is off. */
static void measure(struct epaper_hw *hw, u8 command, u8 *data, size_t len)
{
	power_on(hw);
	epaper_busy_run(&hw->bus, command, NULL, 0, &measure_wait);
	epaper_bus_read_result(&hw->bus, data, len);
	power_off(hw);
}

static void uc_read(struct epaper_hw *hw, enum epaper_reading reading, u8 *data)
{
	switch (reading) {
	case EPAPER_READ_TEMPERATURE:
		set_temperature(hw, EPAPER_NO_TEMPERATURE);
		measure(hw, UC_TEMPERATURE, data, 2);
		data[1] = 0;	/* only an external sensor has fractions */
		break;
	case EPAPER_READ_LOW_SUPPLY:
		measure(hw, UC_LOW_POWER, data, 1);
		data[0] = !(data[0] & UC_LOW_POWER_NORMAL);
		break;
	case EPAPER_READ_OTP:
		epaper_bus_read(&hw->bus, UC_READ_OTP, data, to_chip(hw)->otp_no_dummy ? 0 : 1);
		epaper_bus_read_result(&hw->bus, data, hw->controller->reading_size[reading]);
		break;
	default:
		epaper_bus_read(&hw->bus, UC_STATUS, data, 1);
	}
}

static void uc_sleep(struct epaper_hw *hw)
{
	epaper_bus_send(&hw->bus, UC_DEEP_SLEEP, UC_DEEP_SLEEP_KEY);
}

static const struct epaper_controller_ops uc_ops = {
	.setup = uc_setup,
	.ping = uc_ping,
	.refresh = uc_refresh,
	.read = uc_read,
	.sleep = uc_sleep,
};

#define UC_CONTROLLER(part, per_byte, max_mv, otp_size) {				\
	.name = (part),									\
	.ops = &uc_ops,									\
	.wiring = { .read_hz = 2000000, .cs_per_byte = (per_byte), .busy_low = true },	\
	.vcom_min_mv = UC_VCOM_BASE_MV,							\
	.vcom_max_mv = (max_mv),							\
	.reading_size = {								\
		[EPAPER_READ_TEMPERATURE] = 2,						\
		[EPAPER_READ_STATUS] = 1,						\
		[EPAPER_READ_LOW_SUPPLY] = 1,						\
		[EPAPER_READ_OTP] = (otp_size),						\
	},										\
}

static const struct uc_chip uc_chips[] = {
	[EPAPER_UC8151] = { UC_CONTROLLER("UC8151", false, 3000, 4096) },
	[EPAPER_UC8151D] = { UC_CONTROLLER("UC8151D", false, 3000, 4096) },
	[EPAPER_UC8176] = { UC_CONTROLLER("UC8176", false, 3000, 4096), .wide = true },
	[EPAPER_UC8179] = {
		UC_CONTROLLER("UC8179", false, 4050, 6144), .wide = true, .long_interval = true,
		.otp_no_dummy = true,
	},
	/* Its datasheet has no rule about chip select, but bursts are known to garble it. */
	[EPAPER_IL91874] = {
		UC_CONTROLLER("IL91874", true, 4000, 4096), .wide = true, .inline_window = true,
	},
};

const struct epaper_controller *epaper_uc81xx_find(enum epaper_chip chip)
{
	if (chip >= ARRAY_SIZE(uc_chips) || !uc_chips[chip].controller.ops)
		return NULL;

	return &uc_chips[chip].controller;
}
