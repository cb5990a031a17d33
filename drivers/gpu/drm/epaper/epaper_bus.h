/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to the controller: SPI, D/C, reset, BUSY and the supply. */

#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/wait.h>

struct gpio_desc;
struct spi_device;
struct spi_transfer;

#define EPAPER_FAULT_SIZE	192

/**
 * struct epaper_wiring - what a controller demands of the bus
 * @write_hz: the highest clock for writing
 * @read_hz: the highest clock for reading; 0 if it cannot be read
 * @cs_per_byte: chip select must rise after every byte
 * @busy_low: its BUSY pin is low while it works
 */
struct epaper_wiring {
	unsigned int write_hz;
	unsigned int read_hz;
	bool cs_per_byte;
	bool busy_low;
};

enum epaper_operation {
	EPAPER_OP_POWER_ON,
	EPAPER_OP_POWER_OFF,
	EPAPER_OP_PING,
	EPAPER_OP_MEASURE,
	EPAPER_OP_FULL,
	EPAPER_OP_PARTIAL,
	EPAPER_NUM_OPS
};

/**
 * struct epaper_run - the last time that BUSY followed an operation
 * @typical_ms: what was expected, which tells one waveform from another
 * @took: for how long the controller was busy
 */
struct epaper_run {
	unsigned int typical_ms;
	ktime_t took;
};

/**
 * struct epaper_busy - the BUSY line
 * @gpio: the line, or NULL if there is none or it proved useless
 * @irq: its interrupt, or 0 if it has to be polled
 * @wait: woken by the interrupt
 * @edges: counts interrupts
 * @seen: the line was active at some time since the last command
 * @odd_polarity: the device tree's polarity is not the controller's
 * @proven: the line has followed a command as this controller's would
 * @starved: the supply has failed since the line last followed a command
 * @silent: the line did not follow the last command that it should have
 * @last: for each operation
 */
struct epaper_busy {
	struct gpio_desc *gpio;
	int irq;
	wait_queue_head_t wait;
	unsigned int edges;
	bool seen;
	bool odd_polarity;
	bool proven;
	bool starved;
	bool silent;
	struct epaper_run last[EPAPER_NUM_OPS];
};

/**
 * struct epaper_bus - the connection
 * @spi: the SPI device
 * @wiring: the controller's demands
 * @dc: the D/C line; without one, it is a ninth bit of each word
 * @reset: the reset line
 * @reset_allowed_at: reset and the supply must have been high for a while
 * @busy: the BUSY line
 * @supply_notifier: listens to the supply
 * @supply_dropped: the supply reported a failure, so the controller lost its state
 * @buffer: bounce buffer, fit for DMA
 * @transfers: one for each byte of a message with &epaper_wiring.cs_per_byte
 * @is_ultrachip: an UltraChip controller answered since the last reset
 * @error: the first error. While it stands, all traffic is left out, so that a
 *         sequence needs one check at its end and nothing follows half-sent data
 * @fault: what to tell the user about @error
 */
struct epaper_bus {
	struct spi_device *spi;
	struct epaper_wiring wiring;
	struct gpio_desc *dc;
	struct gpio_desc *reset;
	ktime_t reset_allowed_at;
	struct epaper_busy busy;
	struct notifier_block supply_notifier;
	bool supply_dropped;
	u8 *buffer;
	struct spi_transfer *transfers;
	bool is_ultrachip;
	int error;
	char fault[EPAPER_FAULT_SIZE];
};

/**
 * struct epaper_wait - an operation during which the controller is busy
 * @op: its kind
 * @what: its name, for messages
 * @typical_ms: how long it takes at room temperature
 * @longest_ms: how long it takes on some panels of the kind, if that is more
 * @least_ms: it cannot have worked if it ends sooner than this
 * @brief: BUSY may be too short to notice
 */
struct epaper_wait {
	enum epaper_operation op;
	const char *what;
	unsigned int typical_ms;
	unsigned int longest_ms;
	unsigned int least_ms;
	bool brief;
};

int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_wiring *wiring);
__printf(3, 4) void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...);
void epaper_bus_check_supply(struct epaper_bus *bus);
void epaper_bus_reset(struct epaper_bus *bus);
void epaper_bus_write(struct epaper_bus *bus, u8 command, const u8 *data, size_t len);
bool epaper_bus_can_read(const struct epaper_bus *bus);
void epaper_bus_read(struct epaper_bus *bus, u8 command, u8 *data, size_t len);
void epaper_bus_read_result(struct epaper_bus *bus, u8 *data, size_t len);

#define epaper_bus_send(bus, command, ...)					\
({										\
	const u8 __data[] = { __VA_ARGS__ };					\
	epaper_bus_write(bus, command, __data, sizeof(__data));			\
})

int epaper_busy_init(struct epaper_bus *bus);
bool epaper_busy_active(struct epaper_bus *bus);
void epaper_busy_check_polarity(struct epaper_bus *bus);
void epaper_busy_wait_idle(struct epaper_bus *bus);
unsigned int epaper_busy_run(struct epaper_bus *bus, u8 command, const u8 *data, size_t len,
			     const struct epaper_wait *wait);

#endif
