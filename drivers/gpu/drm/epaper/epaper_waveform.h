/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Register waveforms and the files that carry them. epaperctl and the fuzzer
 * build this code too, so it uses little of the kernel.
 */

#ifndef EPAPER_WAVEFORM_H
#define EPAPER_WAVEFORM_H

#include <linux/types.h>

/* The values of both enums are stored in waveform files. */
enum epaper_mode {
	EPAPER_MODE_FULL = 0,
	EPAPER_MODE_PARTIAL = 1,
	EPAPER_MODE_GRAY4 = 2,
	EPAPER_NUM_MODES
};

enum epaper_lut_format {
	EPAPER_LUT_NONE = 0,		/* the panel runs OTP waveforms only */
	EPAPER_LUT_UC8151 = 1,		/* also UC8176 */
	EPAPER_LUT_IL91874 = 2,
	EPAPER_LUT_SSD1607 = 3,
	EPAPER_LUT_SSD1675A = 4,
	EPAPER_LUT_SSD1680 = 5,		/* also SSD1681 */
};

/* An UltraChip waveform is the VCOM, WW, BW, WB and BB tables, in that order. */
#define EPAPER_UC_VCOM_LUT_SIZE		44
#define EPAPER_UC_SOURCE_LUT_SIZE	42
#define EPAPER_UC_LUT_SIZE		(EPAPER_UC_VCOM_LUT_SIZE + 4 * EPAPER_UC_SOURCE_LUT_SIZE)
#define EPAPER_SSD1607_LUT_SIZE		30
#define EPAPER_SSD1675A_LUT_SIZE	70
#define EPAPER_SSD1680_LUT_SIZE		153

#define EPAPER_WAVEFORM_WHY_SIZE	128

struct epaper_panel;

/**
 * struct epaper_waveforms - what a waveform file holds
 * @lut: each mode's table, pointing into the file, or NULL
 */
struct epaper_waveforms {
	const u8 *lut[EPAPER_NUM_MODES];
};

size_t epaper_lut_size(enum epaper_lut_format format);
unsigned int epaper_lut_frames(enum epaper_lut_format format, const u8 *lut);

int epaper_waveform_parse(const struct epaper_panel *panel, const u8 *data, size_t size,
			  struct epaper_waveforms *waveforms,
			  char why[EPAPER_WAVEFORM_WHY_SIZE]);

#endif
