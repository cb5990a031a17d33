// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board itself, driven through spidev with the driver out of the way. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "lib/fault.h"
#include "lib/harness.h"

/* UC8151 commands */
#define POWER_OFF	0x02
#define POWER_ON	0x04
#define BOOSTER		0x06
#define OLD_PLANE	0x10
#define RESOLUTION	0x61
#define PLANE_SIZE	(152 * 152 / 8)

FIXTURE(board) {
	struct panel panel;
	int spi;
	int dc;
	int busy;
};

/* Returns the line's descriptor, or -1. */
static int request_pin(const struct panel *panel, const char *key, uint64_t flags)
{
	struct gpio_v2_line_request request = { .num_lines = 1, .config.flags = flags };
	char path[32];
	glob_t found;
	int chip, err;

	if (glob("/sys/devices/platform/sim-gpio/gpiochip*", 0, NULL, &found))
		die("there is no GPIO chip");
	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	request.offsets[0] = sim_status(panel, key);
	chip = open(path, O_RDWR);
	err = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);
	close(chip);
	return err ?: request.fd;
}

static bool read_pin(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	if (ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		die("cannot read a pin");
	return values.bits;
}

static void start(FIXTURE_DATA(board) *self, const char *settings)
{
	sim_ctl(&self->panel, "%s bus=on clear=trace", settings);
	self->spi = open("/dev/spidev0.0", O_RDWR);
	if (self->spi < 0)
		die("cannot open spidev");
	self->dc = request_pin(&self->panel, "dc_pin", GPIO_V2_LINE_FLAG_OUTPUT);
	self->busy = request_pin(&self->panel, "busy_pin", GPIO_V2_LINE_FLAG_INPUT |
				 GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_BIAS_PULL_UP);
}

/* Returns 0 or a negative errno. */
static int send(FIXTURE_DATA(board) *self, bool data, const void *bytes, size_t size)
{
	struct gpio_v2_line_values values = { .bits = data, .mask = 1 };

	if (ioctl(self->dc, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		die("cannot set D/C");
	return write(self->spi, bytes, size) < 0 ? -errno : 0;
}

static int command(FIXTURE_DATA(board) *self, uint8_t code)
{
	return send(self, false, &code, 1);
}

static bool interrupt_comes(int line)
{
	struct pollfd file = { .fd = line, .events = POLLIN };
	struct gpio_v2_line_event event;

	return poll(&file, 1, 500) == 1 && read(line, &event, sizeof(event)) > 0;
}

/* Compares the trace, less its comments and delays. */
static bool trace_is(const struct panel *panel, const char *lines)
{
	return !shell("grep -Ev '^(#|delay|panel)' %s | tr '\\n' , | tee /tmp/trace | %s '%s' || %s",
		      sim_path(panel, "wire.trace"), "grep -qx", lines,
		      "! echo \"# the trace is $(cat /tmp/trace)\"");
}

FIXTURE_SETUP(board)
{
	ASSERT_EQ(0, shell("modprobe spidev"));
	board_prepare(&self->panel, 0, "gdew0154t8", 0);
	sim_ctl(&self->panel, "dt_string=compatible:rohm,dh2228fv");
}

FIXTURE_TEARDOWN(board)
{
	EXPECT_TRUE(sim_is_clean(&self->panel));
	close(self->spi);
	close(self->dc);
	close(self->busy);
	sim_ctl(&self->panel, "bus=off restore=1 chip=gdew0154t8");
}

TEST_F(board, trace_tells_bursts_from_bytes)
{
	start(self, "");
	command(self, BOOSTER);
	send(self, true, "\x17\x17\x17", 3);
	command(self, BOOSTER);
	for (int i = 0; i < 3; i++)
		send(self, true, "\x17", 1);
	sleep_ms(123);
	command(self, POWER_ON);
	EXPECT_FALSE(read_pin(self->busy));
	EXPECT_TRUE(interrupt_comes(self->busy));
	EXPECT_TRUE(read_pin(self->busy));
	command(self, POWER_OFF);

	EXPECT_TRUE(trace_is(&self->panel,
			     "cmd 06,data 17 17 17,cmd 06,\\(bytes[ 17]*,\\)\\+cmd 04,wait,cmd 02,"));
	EXPECT_EQ(0, shell("grep -q '^delay 12[34]\\.' %s", sim_path(&self->panel, "wire.trace")));
}

TEST_F(board, transfers_take_their_time)
{
	static const uint8_t plane[PLANE_SIZE];
	long began;

	start(self, "dt_cells=spi-max-frequency:100000");
	command(self, RESOLUTION);
	send(self, true, "\x98\x00\x98", 3);
	command(self, OLD_PLANE);
	began = now_ms();
	EXPECT_EQ(0, send(self, true, plane, sizeof(plane)));
	EXPECT_LE(labs(now_ms() - began - PLANE_SIZE * 8 / 100), 2);
}

TEST_F(board, leftover_bits_are_dropped)
{
	start(self, "dt_delete=dc-gpios");
	/* 0 00000110, then 1 00010111 three times, each padded to a whole byte */
	send(self, true, "\x03\x7f", 2);
	send(self, false, "\x8b\xc5\xe2\xe0", 4);
	EXPECT_TRUE(trace_is(&self->panel, "cmd 06,data 17 17 17,"));
}

TEST_F(board, spi_faults)
{
	start(self, "spi_fail_half=1 spi_fail_message=2");
	EXPECT_EQ(0, command(self, BOOSTER));
	EXPECT_EQ(-EIO, send(self, true, "\x17\x17\x17", 3));

	sim_ctl(&self->panel, "spi_fail_half=0 spi_fail_command=1");
	sim_ctl(&self->panel, "spi_fail_timeout=1 spi_fail_sticky=1");
	EXPECT_EQ(-ETIMEDOUT, command(self, POWER_ON));
	EXPECT_EQ(-ETIMEDOUT, command(self, POWER_ON));
	sim_ctl(&self->panel, "spi_fail_sticky=0");
	EXPECT_EQ(0, command(self, POWER_OFF));
	EXPECT_TRUE(trace_is(&self->panel, "cmd 06,data 17 17,cmd 02,"));
}

TEST_F(board, host_limit_is_a_violation)
{
	start(self, "host_max_message=2");
	EXPECT_EQ(-EMSGSIZE, send(self, true, "\x17\x17\x17", 3));
	EXPECT_EQ(0, shell("grep -q ^host-limit %s", sim_path(&self->panel, "violations")));
	EXPECT_TRUE(sim_forgive(&self->panel, "host-limit"));
}

TEST_F(board, busy_line_faults)
{
	start(self, "gpio_sleeps=1 irq_lose=1");
	command(self, POWER_ON);
	EXPECT_FALSE(interrupt_comes(self->busy));
	command(self, POWER_OFF);
	EXPECT_TRUE(interrupt_comes(self->busy));
	sim_ctl(&self->panel, "irq_spurious=1");
	EXPECT_TRUE(interrupt_comes(self->busy));

	sim_ctl(&self->panel, "busy_line=busy");
	EXPECT_FALSE(read_pin(self->busy));
	sim_ctl(&self->panel, "busy_line=loose hang=now");
	EXPECT_TRUE(read_pin(self->busy));
}

TEST_F(board, busy_without_interrupt)
{
	start(self, "busy_irq=0");
	EXPECT_EQ(-1, self->busy);
}

TEST_F(board, bad_keys_are_refused)
{
	start(self, "");
	EXPECT_EQ(-ENOENT, file_write(sim_path(&self->panel, "ctl"), "hung=1"));
	EXPECT_EQ(-EINVAL, file_write(sim_path(&self->panel, "ctl"), "trace=2"));
	EXPECT_EQ(-EINVAL, file_write(sim_path(&self->panel, "ctl"), "trace"));
	EXPECT_EQ(-EINVAL, file_write(sim_path(&self->panel, "ctl"), "mid_refresh=bus=off"));
	EXPECT_EQ(-EBUSY, file_write(sim_path(&self->panel, "ctl"), "host_9bit=1"));
}

TEST_HARNESS_MAIN
