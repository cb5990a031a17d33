// SPDX-License-Identifier: GPL-2.0-only
/* Waveform files, from `epaperctl waveform` through firmware-name to the glass. */

#include "lib/fault.h"
#include "lib/harness.h"

#define FILE_NAME	"selftest.epwf"
#define FILE_PATH	"/lib/firmware/" FILE_NAME
#define HEX_PATH	"/tmp/selftest.hex"
#define CRC_SIZE	4
#define MAX_LUT_SIZE	212
/* Where an UltraChip source table starts */
#define UC_TABLE(n)	(2 + 42 * (n))

enum { WW = 1, BW, WB, BB };

/*
 * Each function below makes a balanced full waveform: 2 * @frames away from the
 * pixel's new colour, then as long towards it. It returns the size.
 */
static size_t ssd1607_lut(uint8_t *lut, int frames)
{
	/* Two bits for each of 1>1, 1>0, 0>1 and 0>0; 01 drives to black and 10 to white. */
	memset(lut, 0x66, 2);
	memset(lut + 2, 0x99, 2);
	memset(lut + 20, frames * 0x11, 2);
	return 30;
}

static size_t ssd1681_lut(uint8_t *lut, int frames)
{
	/* Group 0 of LUT0 to LUT3; the odd ones end white. */
	for (int table = 0; table < 4; table++)
		lut[12 * table] = table & 1 ? 0x5a : 0xa5;
	memset(lut + 60, frames, 2);
	memset(lut + 63, frames, 2);
	memset(lut + 144, 0x22, 6);
	return 153;
}

static size_t uc8151_lut(uint8_t *lut, int frames)
{
	/* Group 0 of VCOM, WW, BW, WB and BB */
	static const uint8_t levels[] = { 0x00, 0x5a, 0x5a, 0xa5, 0xa5 };

	for (int table = 0; table < 5; table++) {
		uint8_t *group = lut + (table ? UC_TABLE(table) : 0);

		group[0] = levels[table];
		memset(group + 1, frames, 4);
		group[5] = 1;
	}
	return 212;
}

/* Changed pixels get only the second half, and so gain charge that the way back takes off. */
static size_t ssd1607_lopsided_lut(uint8_t *lut, int frames)
{
	size_t size = ssd1607_lut(lut, frames);

	memset(lut, 0x42, 2);
	return size;
}

static size_t uc8151_lopsided_lut(uint8_t *lut, int frames)
{
	size_t size = uc8151_lut(lut, frames);

	lut[UC_TABLE(BW)] = 0x0a;
	lut[UC_TABLE(WB)] = 0x05;
	return size;
}

/* The same, with unchanged pixels at rest */
static size_t ssd1607_changes_only_lut(uint8_t *lut, int frames)
{
	size_t size = ssd1607_lut(lut, frames);

	memset(lut, 0, 2);
	memset(lut + 2, 0x18, 2);
	return size;
}

static size_t uc8151_changes_only_lut(uint8_t *lut, int frames)
{
	size_t size = uc8151_lopsided_lut(lut, frames);

	lut[UC_TABLE(WW)] = 0;
	lut[UC_TABLE(BB)] = 0;
	return size;
}

static const struct format {
	const char *id;
	size_t (*make)(uint8_t *lut, int frames);
	/* Where to spoil it: the levels of white staying white, and a count of repeats */
	int white_levels;
	int repeats;
	int short_frames;
	int long_frames;
	/* Only where a full refresh goes by the old colour too */
	size_t (*make_lopsided)(uint8_t *lut, int frames);
	size_t (*make_changes_only)(uint8_t *lut, int frames);
} formats[] = {
	{ "e0154a01", ssd1607_lut, 0, -1, 12, 15, ssd1607_lopsided_lut, ssd1607_changes_only_lut },
	{ "gdeh0154d67", ssd1681_lut, 36, 66, 16, 20, NULL, NULL },
	{ "gdew0154t8", uc8151_lut, 44, 5, 32, 40, uc8151_lopsided_lut, uc8151_changes_only_lut },
};

static const struct format *format_of(const struct panel *panel)
{
	const struct format *format = formats;

	while (strcmp(format->id, panel->spec->id))
		format++;
	return format;
}

/* Returns the size of the waveform in the file. */
static size_t build_file(const struct format *format, int frames)
{
	uint8_t lut[MAX_LUT_SIZE] = { };
	size_t size = format->make(lut, frames);
	FILE *hex = fopen(HEX_PATH, "w");

	for (size_t i = 0; hex && i < size; i++)
		fprintf(hex, "0x%02x,\n", lut[i]);
	if (!hex || fclose(hex) || shell("mkdir -p /lib/firmware") ||
	    shell("epaperctl waveform build --panel %s --full " HEX_PATH " -o " FILE_PATH,
		  format->id))
		die("cannot build the waveform file");
	return size;
}

static void save_file(const uint8_t *bytes, size_t size)
{
	FILE *file = fopen(FILE_PATH, "w");

	if (!file || fwrite(bytes, 1, size, file) != size || fclose(file))
		die("cannot write " FILE_PATH);
}

/* Gives a spoilt file the right checksum, as epaperctl would refuse to. */
static void save_with_crc(uint8_t *bytes, size_t size)
{
	uint32_t crc = ~0;

	for (size_t i = 0; i < size - CRC_SIZE; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	for (int i = 0; i < CRC_SIZE; i++)
		bytes[size - CRC_SIZE + i] = ~crc >> 8 * i;
	save_file(bytes, size);
}

/* The length of the first refresh, or 0 if the picture does not arrive. */
static long waveform_ms(struct panel *panel, const char *settings)
{
	board_rewire(panel, settings);
	return pattern_arrives(panel, 1) ? sim_status(panel, "waveform_ns") / 1000000 : 0;
}

static long file_waveform_ms(struct panel *panel)
{
	return waveform_ms(panel, "glass=noise dt_string=firmware-name:" FILE_NAME);
}

static bool is_refused(struct panel *panel, long built_in_ms, const char *why)
{
	char pattern[128];
	long ms = file_waveform_ms(panel);

	if (ms != built_in_ms)
		note("the waveform takes %ld ms, and the built-in one %ld", ms, built_in_ms);
	snprintf(pattern, sizeof(pattern), FILE_NAME ".*(%s)", why);
	return klog_is(panel, 1, pattern) && ms == built_in_ms;
}

BOARD_FIXTURE(waveform)
BOARD(waveform, ssd1607, "e0154a01", 0);
BOARD(waveform, ssd1681, "gdeh0154d67", 0);
BOARD(waveform, uc8151, "gdew0154t8", 0);

BOARD_TEST(waveform, file_is_used)
{
	const struct format *format = format_of(panel);
	long short_ms, long_ms;

	build_file(format, format->short_frames);
	short_ms = file_waveform_ms(panel);
	build_file(format, format->long_frames);
	long_ms = file_waveform_ms(panel);
	ASSERT_GT(short_ms, 0);
	EXPECT_LE(labs(short_ms * format->long_frames / format->short_frames - long_ms), 20);
	EXPECT_EQ(0, sim_status(panel, "last_otp"));

	/* It outlasts partial refreshes, which keep their own waveform, and deep sleep. */
	EXPECT_TRUE(panel_works(panel));
	panel_set(panel, "refresh", "1");
	EXPECT_TRUE(panel_wait_idle(panel));
	EXPECT_EQ(long_ms, sim_status(panel, "waveform_ns") / 1000000);
	EXPECT_TRUE(klog_is_quiet(panel));
}

BOARD_TEST(waveform, bad_file_is_refused)
{
	const struct format *format = format_of(panel);
	long built_in = waveform_ms(panel, "");
	size_t size, lut_size = build_file(format, format->long_frames);
	uint8_t *file = (uint8_t *)file_read(FILE_PATH, &size);
	uint8_t *lut = file + size - CRC_SIZE - lut_size;

	ASSERT_GT(built_in, 0);
	save_file(file, size - 1);
	EXPECT_TRUE(is_refused(panel, built_in, "size|bytes"));

	lut[format->white_levels] = 0x55;
	save_file(file, size);
	EXPECT_TRUE(is_refused(panel, built_in, "checksum|CRC"));
	save_with_crc(file, size);
	EXPECT_TRUE(is_refused(panel, built_in, "balance|one way|net"));

	format->make(lut, 0);
	save_with_crc(file, size);
	EXPECT_TRUE(is_refused(panel, built_in, "duration| ms"));
	if (format->repeats >= 0) {
		format->make(lut, format->long_frames);
		lut[format->repeats] = 0xff;
		save_with_crc(file, size);
		EXPECT_TRUE(is_refused(panel, built_in, "duration| ms"));
	}

	format = format == formats ? format + 1 : formats;
	build_file(format, format->long_frames);
	EXPECT_TRUE(is_refused(panel, built_in, "controller|SSD|UC8"));

	save_file((const uint8_t *)"0x02, 0x02, 0x01, 0x11, 0x12, 0x12,\n", 36);
	EXPECT_TRUE(is_refused(panel, built_in, "not a waveform"));
}

BOARD_TEST(waveform, missing_file_is_named)
{
	long built_in = waveform_ms(panel, "");

	ASSERT_GT(built_in, 0);
	unlink(FILE_PATH);
	EXPECT_EQ(built_in, file_waveform_ms(panel));
	EXPECT_TRUE(klog_has(panel, FILE_NAME));
}

BOARD_FIXTURE(unknown_glass)
BOARD(unknown_glass, ssd1607, "e0154a01", 0);
BOARD(unknown_glass, uc8151, "gdew0154t8", 0);

BOARD_TEST(unknown_glass, gains_no_charge_from_lopsided_tables)
{
	struct format format = *format_of(panel);

	format.make = format.make_lopsided;
	build_file(&format, format.long_frames);
	ASSERT_GT(file_waveform_ms(panel), 0);
	EXPECT_EQ(0, charge_from_restarts(panel));
	EXPECT_TRUE(klog_is_quiet(panel));
}

BOARD_TEST(unknown_glass, gets_its_picture_from_tables_for_changes_only)
{
	struct format format = *format_of(panel);

	format.make = format.make_changes_only;
	build_file(&format, format.long_frames);
	EXPECT_GT(file_waveform_ms(panel), 0);
	EXPECT_TRUE(klog_is_quiet(panel));
}

TEST_HARNESS_MAIN
