// SPDX-License-Identifier: GPL-2.0-only
/* BUSY, reset, reads and settings. */
#include <string.h>

#include "host.h"

static void busy_follows_the_work(void)
{
	struct host *host = attach(T8);

	CHECK(sim_busy_pin(host->sim));
	CHECK(sim_next_event(host->sim) == SIM_NEVER);
	run(host, "04");
	CHECK(!sim_busy_pin(host->sim));
	CHECK_EQUAL(sim_next_event(host->sim) - host->now, 55 * MS);
	run(host, "55ms 300ms 02 wait");
	CHECK_EQUAL(host->facts->hv_idle_max_ns / MS, 300);
	CHECK(sim_next_event(host->sim) == SIM_NEVER);

	host = attach(D67);
	run(host, D67_INIT D67_WHITE "22:f7 20 2500ms");
	CHECK(sim_busy_pin(host->sim));
	run(host, "20ms");
	CHECK(!sim_busy_pin(host->sim));
	CHECK_EQUAL(host->facts->power_on_ns, 96 * MS);
}

static void busy_readings(void)
{
	struct host *host = attach(T8);

	run(host, "07:a5");
	CHECK(pin_is_busy(host));
	run(host, "sleep_busy=idle");
	CHECK(!pin_is_busy(host));

	run(host, "reset_busy=1 reset 06:171717");
	CHECK(pin_is_busy(host));
	run(host, "04 55ms");
	CHECK(!pin_is_busy(host));
	check_kinds(host, "");

	host = attach(D67);
	CHECK_EQUAL(sim_set(host->sim, 0, "sleep_busy", "idle"), SIM_RULED_OUT);
	CHECK_EQUAL(sim_set(host->sim, 0, "reset_busy", "1"), SIM_RULED_OUT);
}

static void check_after(const char *id, const char *set_up, const char *event,
			const char *refresh, const char *kinds)
{
	struct host *host = attach(id);

	run(host, set_up);
	run(host, event);
	run(host, refresh);
	check_kinds(host, kinds);
}

static void reset_readings(void)
{
	const char *ssd = D67_INIT D67_WHITE, *uc = T8_OTP T8_WHITE;

	check_after(D67, ssd, "reset", SSD_FULL, "");
	check_after(D67, ssd, "reset_clears=1 reset", SSD_FULL, "temperature");
	check_after(D67, ssd, "10:01 reset", SSD_FULL, "temperature");
	check_after(T8, uc, "", T8_OTP "12 wait", "");
	check_after(T8, uc, "reset_clears=1", T8_OTP "12 wait", "undefined-ram");
	check_after(D67, ssd, "reset_cuts_supply=1 rst0 5ms rst1", D67_INIT SSD_FULL, "");
	check_after(D67, ssd, "reset_cuts_supply=1 rst0 6ms rst1", D67_INIT SSD_FULL,
		    "undefined-ram");
}

static void uc_reads(void)
{
	struct host *host = attach(T8);

	run(host, "temperature=-3 41:0e 40 wait ?2");
	CHECK_EQUAL((int8_t)host->answer[0], -5);
	run(host, "51 wait ?1");
	CHECK_EQUAL(host->answer[0], 1);
	run(host, "low_supply=1 51 wait ?1");
	CHECK_EQUAL(host->answer[0], 0);
	run(host, "71?1");
	CHECK_EQUAL(host->answer[0], 0x13);
	run(host, "04 71?1");
	CHECK_EQUAL(host->answer[0], 0x14);
	run(host, "wait a2?3");
	CHECK(!memcmp(host->answer + 1, "\xa5\x01", 2));
	check_kinds(host, "");

	host = attach("waveshare-7in5-v2");
	run(host, "a2?1");
	CHECK_EQUAL(host->answer[0], 0xa5);
}

static void ssd_reads(void)
{
	struct host *host = attach(D67);

	run(host, "temperature=-25 low_supply=1 1b?2");
	CHECK(!memcmp(host->answer, "\x7f\xf0", 2));
	run(host, "18:80 22:b1 20 wait 1b?2");
	CHECK(!memcmp(host->answer, "\xe7\x00", 2));
	run(host, "2f?1");
	CHECK_EQUAL(host->answer[0], 0x01);
	run(host, "22:c0 20 wait 15:04 wait 2f?1");
	CHECK_EQUAL(host->answer[0], 0x11);
	run(host, "2e?10");
	CHECK(!memcmp(host->answer, "SIMULATED!", 10));
	run(host, "2c:28 2d?11");
	CHECK_EQUAL(host->answer[1], 0x28);
	check_kinds(host, "");
}

static void bad_settings(void)
{
	struct host *host = attach(T8);

	CHECK_EQUAL(sim_set(host->sim, 0, "slo", "1"), SIM_UNKNOWN_KEY);
	CHECK_EQUAL(sim_set(host->sim, 0, "slow", "0"), SIM_BAD_VALUE);
	CHECK_EQUAL(sim_set(host->sim, 0, "slow", "3x"), SIM_BAD_VALUE);
	CHECK_EQUAL(sim_set(host->sim, 0, "seed", ""), SIM_BAD_VALUE);
	CHECK_EQUAL(sim_set(host->sim, 0, "seed", "99999999999999999999"), SIM_BAD_VALUE);
	CHECK_EQUAL(sim_set(host->sim, 0, "hang", "later"), SIM_BAD_VALUE);
	CHECK(!sim_panel_find("gdew0154"));
}

static void status_text(void)
{
	struct host *host = attach(T8);
	char text[SIM_STATUS_SIZE];

	run(host, "temperature=-7 " T8_OTP T8_WHITE "12 wait " UC_SLEEP);
	CHECK(sim_status(host->sim, text, sizeof(text)) < sizeof(text) / 2);
	CHECK(strstr(text, "asleep=1\nhv=0\nbusy=0\n"));
	CHECK(strstr(text, "\nbytes=5791\ncommands=9\n"));
	CHECK(strstr(text, "\nwaveform_ns=6000000000\n"));
	CHECK(strstr(text, "\ntemperature_mc=-7000\n"));
	CHECK(strstr(text, "\nold_plane=default\n"));

	CHECK_EQUAL(sim_status(host->sim, text, 7), 6);
	CHECK(!strcmp(text, "asleep"));
}

void test_pins(void)
{
	static const struct test tests[] = {
		{ "BUSY follows the work", busy_follows_the_work },
		{ "BUSY in deep sleep and after reset", busy_readings },
		{ "what outlasts a reset", reset_readings },
		{ "reading a UC chip", uc_reads },
		{ "reading an SSD chip", ssd_reads },
		{ "bad settings are refused", bad_settings },
		{ "the status text", status_text },
	};

	run_tests(tests, ARRAY_SIZE(tests));
}
