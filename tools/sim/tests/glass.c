// SPDX-License-Identifier: GPL-2.0-only
/* What ends up on the glass, and what it does to the DC balance. */
#include <string.h>

#include "host.h"

#define D67_CORNER	"44:0000 45:00000000 4e:00 4f:0000 "

static void glass_is_apart_from_ram(void)
{
	struct host *host = attach(T8);

	run(host, T8_OTP "13*2888=00 12 5999ms");
	CHECK(is_all(host, SIM_WHITE));
	run(host, "1ms");
	CHECK(is_all(host, SIM_BLACK));
	run(host, UC_SLEEP "off finish");
	CHECK(is_all(host, SIM_BLACK));
	CHECK_EQUAL(host->facts->flashing, 1);
	CHECK(host->facts->last_otp);
	check_kinds(host, "");
}

static void lost_ram_is_noise(void)
{
	struct host *host = attach(T8);

	run(host, T8_OTP T8_WHITE UC_SLEEP T8_OTP "12 wait");
	CHECK(count_pixels(host, SIM_BLACK) > 152 * 152 * 45 / 100);
	CHECK(count_pixels(host, SIM_WHITE) > 152 * 152 * 45 / 100);
	check_kinds(host, "undefined-ram");
}

static void stale_old_plane(void)
{
	struct host *host = attach(T8);

	run(host, T8_FAST "10*2888=00 13*2888=00 12 wait");
	CHECK(is_all(host, SIM_WHITE));
	CHECK_EQUAL(host->facts->pixels_driven, 0);

	run(host, "10*2888=0f 13*2888=00 12 wait");
	CHECK_EQUAL(sim_pixel(host->sim, 3, 0), SIM_WHITE);
	CHECK_EQUAL(sim_pixel(host->sim, 4, 0), SIM_BLACK);
	CHECK_EQUAL(host->facts->pixels_changed, 152 * 152 / 2);
	CHECK_EQUAL(host->facts->non_flashing, 2);
	check_kinds(host, "");
}

static void check_planes(const char *before, uint8_t old, uint8_t new)
{
	struct host *host = attach(D67);

	run(host, D67_INIT D67_WHITE D67_CORNER "26:f0 24:cc");
	run(host, before);
	run(host, "20 wait 41:01 27?2");
	CHECK_EQUAL(host->answer[1], old);
	run(host, "41:00 27?2");
	CHECK_EQUAL(host->answer[1], new);
	check_kinds(host, "");
}

static void old_plane_readings(void)
{
	check_planes("old_plane=copy 22:ff", 0xcc, 0xcc);
	check_planes("old_plane=swap 22:ff", 0xcc, 0xf0);
	check_planes("old_plane=keep 22:ff", 0xf0, 0xcc);
	/* Documented: never in mode 1, and as the option register says. */
	check_planes("old_plane=swap 22:f7", 0xf0, 0xcc);
	check_planes("old_plane=swap 37+10 22:ff", 0xf0, 0xcc);
	check_planes("old_plane=keep 37:000000000040+10 22:ff", 0xcc, 0xcc);
}

static void ssd1607_swaps_its_buffers(void)
{
	struct host *host = attach(A01);

	run(host, A01_INIT A01_DIRECT "24*5000=ff " SSD_REGISTER "24*5000=ff " A01_FAST);
	run(host, "24:00 " SSD_REGISTER);
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 8);
	/* The writable buffer holds the frame before last, so the first byte goes. */
	run(host, "24:00 " SSD_REGISTER);
	CHECK_EQUAL(sim_pixel(host->sim, 0, 0), SIM_WHITE);
	CHECK_EQUAL(sim_pixel(host->sim, 8, 0), SIM_BLACK);
	CHECK_EQUAL(host->facts->waveform_ns, 15 * (200 + 26) * 62000ULL);
	check_kinds(host, "");
}

static void uc8179_copies_only_when_told(void)
{
	struct host *host = attach("waveshare-7in5-v2");

	run(host, "reset 00:1f 61:032001e0 e0:02 e5:6e 10*48000=ff 13*48000=00 04 wait");
	run(host, "50:2107 12 wait 50:2907 12 wait");
	CHECK_EQUAL(host->facts->pixels_driven, 800 * 480);
	run(host, "12 wait");
	CHECK_EQUAL(host->facts->pixels_driven, 0);
	CHECK_EQUAL(sim_set(host->sim, host->now, "old_plane", "swap"), SIM_RULED_OUT);
	check_kinds(host, "");
}

static void window_bounds_a_uc_refresh(void)
{
	struct host *host = attach(T8);

	run(host, T8_FAST "10*2888=ff 13*2888=00 91 90:101f0003000701 12 wait");
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 16 * 5);
	CHECK_EQUAL(sim_pixel(host->sim, 16, 3), SIM_BLACK);
	CHECK_EQUAL(host->facts->area_x, 16);
	CHECK_EQUAL(host->facts->area_y, 3);
	CHECK_EQUAL(host->facts->area_width, 16);
	CHECK_EQUAL(host->facts->area_height, 5);
	check_kinds(host, "");
}

static void window_does_not_bound_an_ssd_refresh(void)
{
	struct host *host = attach(D67);

	run(host, D67_INIT "26*5000=ff 24*5000=00 " D67_CORNER SSD_PARTIAL);
	CHECK(is_all(host, SIM_BLACK));
}

static void il91874_area(void)
{
	struct host *host = attach(W3);

	run(host, W3_FAST "14:0008000200080002*2=ff 15:0008000200080002*2=7f");
	run(host, "16:0008000200080002 wait");
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 2);
	CHECK_EQUAL(sim_pixel(host->sim, 8, 3), SIM_BLACK);
	/* 25 frames at 81.8 Hz */
	CHECK_EQUAL(host->facts->waveform_ns / MS, 305);

	/* DFV_EN spares unchanged pixels a table that drives them. */
	run(host, "21:401900000001+42 16:8008000200080002 wait");
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 2);
	run(host, "16:0008000200080002 wait");
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 16);
	check_kinds(host, "");
}

static void check_dot(const char *id, const char *script, unsigned int x, unsigned int y)
{
	struct host *host = attach(id);

	run(host, script);
	CHECK_EQUAL(count_pixels(host, SIM_BLACK), 1);
	CHECK_EQUAL(sim_pixel(host->sim, x, y), SIM_BLACK);
	check_kinds(host, "");
}

static void scan_directions(void)
{
	check_dot(T8, T8_OTP "13:bf*2887=ff 12 wait", 1, 0);
	check_dot(T8, T8_OTP "00:1b 13:bf*2887=ff 12 wait", 150, 0);
	check_dot(T8, T8_OTP "00:17 13:bf*2887=ff 12 wait", 1, 151);
	check_dot(D67, D67_INIT "01:c70001 24:bf*4999=ff " SSD_FULL, 1, 199);
	check_dot(D67, D67_INIT "11:07 24:ffbf*4998=ff " SSD_FULL, 1, 1);
	check_dot(D67, D67_INIT "11:02 44:1800 4e:18 24:ffbf*4998=ff " SSD_FULL, 185, 0);
}

static void ssd1680_source_offset(void)
{
	check_dot("waveshare-2in13-v4", "18:80 21:0080 24:ff7f*6510=ff " SSD_FULL, 8, 0);
	check_dot("waveshare-2in13-v4", "18:80 21:0000 24:ff7f*6510=ff " SSD_FULL, 0, 0);
	/* Of the last byte only two pixels are on the glass. */
	check_dot("waveshare-2in13-v4", "18:80 21:0080 47:f7 wait 4e:0f 24:80 " SSD_FULL, 121, 0);
}

static void red_glass(void)
{
	struct host *host = attach(Z16);
	uint8_t rgb[3 * 104];

	run(host, "reset 00:0f 61:6800d4 50:b7 10*2756=0f 13*2756=3f 04 wait 12 wait");
	sim_row_rgb(host->sim, 211, rgb);
	CHECK(!memcmp(&rgb[3 * 1], "\xff\0\0\0\0\0\0\0\0\xff\xff\xff", 12));
	CHECK_EQUAL(host->facts->border, SIM_RED);
	run(host, "50:f7 13*2756=ff 12 wait");
	CHECK_EQUAL(count_pixels(host, SIM_RED), 0);
	CHECK_EQUAL(host->facts->border, SIM_RED);
	CHECK_EQUAL(host->facts->border_drive, SIM_FLOATING);
	CHECK_EQUAL(host->facts->dc_balance_max_ms, 0);
	check_kinds(host, "");
}

/* Black first, then back towards white for 20, 6, 3 and 0 frames at 50 Hz. */
static void short_drives_give_greys(void)
{
	struct host *host = attach(T8);

	run(host, "reset 00:3f 61:980098 50:17 20+44 21:601414000001+42 23:601406000001+42");
	run(host, "22:601403000001+42 24:601400000001+42 10*2888=33 13*2888=55 04 wait 12 wait");
	CHECK_EQUAL(sim_pixel(host->sim, 0, 0), SIM_BLACK);
	CHECK_EQUAL(sim_pixel(host->sim, 1, 0), SIM_DARK_GREY);
	CHECK_EQUAL(sim_pixel(host->sim, 2, 0), SIM_LIGHT_GREY);
	CHECK_EQUAL(sim_pixel(host->sim, 3, 0), SIM_WHITE);
	CHECK_EQUAL(host->facts->waveform_ns, 40 * 20 * MS);
}

static void dc_balance(void)
{
	struct host *host = attach(T8);
	int i;

	run(host, T8_FAST);
	for (i = 0; i < 5; i++)
		run(host, "10*2888=ff 13*2888=00 12 wait 10*2888=00 13*2888=ff 12 wait");
	CHECK_EQUAL(host->facts->dc_balance_max_ms, 250);

	/* An old plane that lies drives the same way again and again. */
	for (i = 0; i < 5; i++)
		run(host, "10*2888=ff 13:7f*2887=ff 12 wait");
	CHECK_EQUAL(host->facts->dc_balance_max_ms, 5 * 250);
}

static void vcom_is_part_of_the_field(void)
{
	struct host *host = attach(T8);

	run(host, T8_FAST T8_WHITE "20:801900000001+44 12 wait");
	CHECK(is_all(host, SIM_BLACK));
	run(host, "10*2888=ff 13*2888=00 12 wait");
	CHECK_EQUAL(host->facts->dc_balance_max_ms, 3 * 250);
}

static uint64_t waveform_ms(const char *id, const char *table)
{
	struct host *host = attach(id);

	run(host, table);
	run(host, "46:f7 wait 47:f7 wait " SSD_REGISTER);
	check_kinds(host, "");
	return host->facts->waveform_ns / MS;
}

static void table_lengths(void)
{
	/* 3 x (2 x (1 + 2) + 4 x (3 + 4)) frames at 50 Hz */
	CHECK_EQUAL(waveform_ms(D67, "32+60 :01020103040302+84 :20+9"), 102 * 20);
	/* 2 x 25 frames at the 50 Hz of the reset values */
	CHECK_EQUAL(waveform_ms("waveshare-2in13-v2", "32+35 :0a05050501+35"), 997);
	/* 2 x (3 x (1 + 2) + (3 + 4)) frames at 50 Hz */
	CHECK_EQUAL(waveform_ms("waveshare-4in2-v2", "32+42 :02418243840301+182 :020000"), 32 * 20);
}

/* Only the third table drives, and it is the one for old 1 and new 0. */
static void ssd1683_table_order(void)
{
	check_dot("waveshare-4in2-v2",
		  "32+84 :01540000000100+140 :020000 26:33*14999=00 24:57*14999=00 " SSD_REGISTER,
		  2, 0);
}

static void empty_group(void)
{
	const char *tables = "20+44 22+42 24+42 23:400500000001000000000000400500000001+42";
	struct host *host = attach(Z16);

	run(host, tables);
	run(host, "00:2f 61:6800d4 04 wait 12");
	CHECK_EQUAL(host->facts->waveform_ns, 200 * MS);

	host = attach("waveshare-2in13b-v3");
	run(host, tables);
	run(host, "00:2f 61:6800d4 01:03002b2b03 17:a7 wait");
	CHECK_EQUAL(host->facts->waveform_ns, 100 * MS);
	CHECK_EQUAL(host->facts->source_mv, 15000);
	CHECK(host->facts->asleep && !host->facts->hv);
}

static void border_vcom_and_temperature(void)
{
	struct host *host = attach(D67);

	run(host, "temperature=-7 " D67_INIT D67_WHITE "3c:04 2c:28 " SSD_FULL);
	CHECK_EQUAL(host->facts->border, SIM_BLACK);
	CHECK_EQUAL(host->facts->vcom_mv, 0);
	CHECK_EQUAL(host->facts->temperature_mc, -7000);
	CHECK(!host->facts->temperature_told);

	run(host, "3c:60 1a:0a80 22:91 20 wait 2c:28 " SSD_REGISTER);
	CHECK_EQUAL(host->facts->border, SIM_WHITE);
	CHECK_EQUAL(host->facts->vcom_mv, -1000);
	CHECK_EQUAL(host->facts->temperature_mc, 10500);
	CHECK(host->facts->temperature_told && host->facts->last_otp);

	host = attach(T8);
	run(host, T8_OTP T8_WHITE "50:57 82:12 e0:02 e5:fb 12 wait");
	CHECK_EQUAL(host->facts->border, SIM_BLACK);
	CHECK_EQUAL(host->facts->vcom_mv, -1000);
	CHECK_EQUAL(host->facts->temperature_mc, -5000);
}

void test_glass(void)
{
	static const struct test tests[] = {
		{ "the glass is apart from RAM", glass_is_apart_from_ram },
		{ "RAM is noise after deep sleep", lost_ram_is_noise },
		{ "a stale old plane leaves wrong pixels", stale_old_plane },
		{ "the old plane is copied, swapped or kept", old_plane_readings },
		{ "the SSD1607 swaps its buffers", ssd1607_swaps_its_buffers },
		{ "the UC8179 copies only when told to", uc8179_copies_only_when_told },
		{ "a window bounds a UC refresh", window_bounds_a_uc_refresh },
		{ "a window does not bound an SSD refresh", window_does_not_bound_an_ssd_refresh },
		{ "the IL91874 writes and refreshes areas", il91874_area },
		{ "scan directions and entry modes", scan_directions },
		{ "the SSD1680's source offset", ssd1680_source_offset },
		{ "red comes and goes", red_glass },
		{ "short drives give greys", short_drives_give_greys },
		{ "the DC balance follows the drives", dc_balance },
		{ "VCOM is part of the field", vcom_is_part_of_the_field },
		{ "a table's length gives the BUSY time", table_lengths },
		{ "the order of the SSD1683's tables", ssd1683_table_order },
		{ "an empty group is skipped or ends the table", empty_group },
		{ "border, VCOM and temperature are reported", border_vcom_and_temperature },
	};

	run_tests(tests, ARRAY_SIZE(tests));
}
