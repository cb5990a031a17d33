// SPDX-License-Identifier: GPL-2.0-only
/* Follows the way from config.txt to the glass, and names what is broken on it. */

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "device.h"
#include "util.h"

#define SPI_DEVICES	"%s/sys/bus/spi/devices"
#define LINE_SIZE	1024
#define NFTW_FDS	16

/* Global, since nftw() passes no context */
static unsigned int problems, panel_nodes;
static bool driver_loaded;

enum level { OK, NOTE, PROBLEM, FIX };

static __printf(2, 3) void say(enum level level, const char *format, ...)
{
	static const char * const labels[] = { "ok", "note", "PROBLEM", "" };
	va_list args;

	problems += level == PROBLEM;
	printf("%-8s ", labels[level]);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

/* Finds the last line of a file that matches a shell pattern. */
static bool find_line(const char *dir, const char *name, const char *pattern,
		      char found[LINE_SIZE])
{
	char path[PATH_MAX], line[LINE_SIZE];
	FILE *file;
	int fd;

	found[0] = '\0';
	snprintf(path, sizeof(path), "%s%s", dir, name);
	/* /dev/kmsg would wait at its end. */
	fd = open(path, O_RDONLY | O_NONBLOCK);
	if (fd < 0)
		return false;
	file = fdopen(fd, "r");
	if (!file)
		die("out of memory");

	while (fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\r\n")] = '\0';
		if (!fnmatch(pattern, line + strspn(line, " \t"), 0))
			snprintf(found, LINE_SIZE, "%s", line);
	}

	fclose(file);
	return found[0];
}

static bool has_module(const char *dir)
{
	char line[LINE_SIZE];

	return find_line(dir, "/modules.dep", "*/epaper.ko*:*", line);
}

static void check_module(void)
{
	struct utsname system;
	char dir[PATH_MAX];
	glob_t kernels;
	size_t i;

	uname(&system);
	driver_loaded = path_exists("%s/sys/bus/spi/drivers/epaper", system_root());
	if (driver_loaded) {
		say(OK, "the epaper module is loaded in kernel %s", system.release);
		return;
	}

	snprintf(dir, sizeof(dir), "%s/lib/modules/%s", system_root(), system.release);
	if (has_module(dir)) {
		say(OK, "the epaper module is built for kernel %s, but not loaded", system.release);
		return;
	}

	say(PROBLEM, "the epaper module is not built for this kernel, %s", system.release);
	find_paths(&kernels, "%s/lib/modules/*", system_root());
	for (i = 0; i < kernels.gl_pathc; i++)
		if (has_module(kernels.gl_pathv[i]))
			say(FIX, "it is built for %s; reboot if that kernel is new",
			    last_part(kernels.gl_pathv[i]));
	globfree(&kernels);

	if (!path_exists("%s/build/Makefile", dir))
		say(FIX,
		    "install this kernel's headers: linux-headers-rpi-* on Raspberry Pi OS, else linux-headers-%s",
		    system.release);
	say(FIX,
	    "install epaper-dkms, or run \"sudo dkms autoinstall\"; it needs Linux 6.12 or later");
}

/* The kernel's own last line, "probe with driver epaper failed", names no cause. */
static bool quote_log(const char *name)
{
	char pattern[LINE_SIZE], line[LINE_SIZE], last[LINE_SIZE] = "", path[PATH_MAX];
	FILE *log;

	snprintf(path, sizeof(path), "%s/dev/kmsg", system_root());
	log = fopen(path, "r");
	if (!log)
		return false;

	fcntl(fileno(log), F_SETFL, O_NONBLOCK);
	/* Records start with their priority: 3 is an error. */
	snprintf(pattern, sizeof(pattern), "3,*;epaper %s: *", name);
	while (fgets(line, sizeof(line), log))
		if (!fnmatch(pattern, line, 0) && !(*last && strstr(line, "probe with driver")))
			snprintf(last, sizeof(last), "%s", strchr(line, ';') + 1);
	fclose(log);

	if (*last)
		say(FIX, "the kernel log says: %.*s", (int)strcspn(last, "\n"), last);
	return *last;
}

static void check_unbound(const char *dir)
{
	char pattern[LINE_SIZE], line[LINE_SIZE];
	const char *name = last_part(dir);

	if (!driver_loaded) {
		say(PROBLEM, "%s has no driver, since the module is not loaded", name);
		say(FIX,
		    "once it is built, run \"sudo modprobe epaper\", and look for a blacklist in /etc/modprobe.d");
		return;
	}

	snprintf(pattern, sizeof(pattern), "%s\t*", name);
	if (find_line(system_root(), "/sys/kernel/debug/devices_deferred", pattern, line) ||
	    find_line(dir, "/waiting_for_supplier", "1", line)) {
		const char *reason = strchr(line, '\t');

		say(PROBLEM,
		    "the probe of %s is deferred: it waits for a GPIO chip or a supply",
		    name);
		if (reason && reason[1])
			say(FIX, "the kernel says: %s", reason + 1);
		return;
	}

	say(PROBLEM, "the driver is not bound to %s: its probe failed%s, or it was unbound", name,
	    geteuid() ? " or is deferred" : "");
	if (!quote_log(name))
		say(FIX, "%s", geteuid() ? "\"sudo epaperctl doctor\" can read the reason" :
					   "the kernel log gives no reason; reboot and ask again");
}

/* The name of the driver that is bound to a device, or an empty string */
static const char *bound_driver(const char *dir, char target[PATH_MAX])
{
	char link[PATH_MAX];

	snprintf(link, sizeof(link), "%s/driver", dir);
	return realpath(link, target) ? last_part(target) : "";
}

static void report_holder(const char *dir)
{
	char target[PATH_MAX];
	const char *driver = bound_driver(dir, target);

	say(PROBLEM, "%s holds %s, the panel's chip select", *driver ? driver : "another device",
	    last_part(dir));
	say(FIX,
	    "remove what claims it (another overlay, a later dtparam=spi, a driver_override), or move the panel");
}

static void check_spi_device(const char *dir)
{
	char target[PATH_MAX];
	const char *driver = bound_driver(dir, target);

	if (!*driver)
		check_unbound(dir);
	else if (strcmp(driver, "epaper"))
		report_holder(dir);
}

static bool same_bus_and_chip_select(const char *node, const char *other)
{
	char reg[NAME_SIZE] = "", other_reg[NAME_SIZE] = "";

	return !strncmp(node, other, last_part(node) - node) &&
	       read_value(reg, sizeof(reg), "%s/reg", node) > 0 &&
	       read_value(other_reg, sizeof(other_reg), "%s/reg", other) > 0 &&
	       !memcmp(reg, other_reg, sizeof(u32));
}

/* Finds the SPI device that a node has become, or the one that took its place. */
static void check_node(const char *node)
{
	const char *own = NULL, *rival = NULL;
	char link[PATH_MAX], other[PATH_MAX];
	glob_t devices;
	size_t i;

	find_paths(&devices, SPI_DEVICES "/*", system_root());
	for (i = 0; i < devices.gl_pathc; i++) {
		snprintf(link, sizeof(link), "%s/of_node", devices.gl_pathv[i]);
		if (!realpath(link, other))
			continue;
		if (!strcmp(node, other))
			own = devices.gl_pathv[i];
		else if (same_bus_and_chip_select(node, other))
			rival = devices.gl_pathv[i];
	}

	if (own) {
		check_spi_device(own);
	} else if (rival) {
		report_holder(rival);
	} else {
		say(PROBLEM, "the kernel made no SPI device of %s", last_part(node));
		say(FIX,
		    "its SPI bus is disabled, has no driver, or lacks that chip select; see \"sudo dmesg | grep spi\"");
	}
	globfree(&devices);
}

static const struct epaper_panel *node_panel(const char *node)
{
	char list[VALUE_SIZE], *entry;
	int size = read_value(list, sizeof(list), "%s/compatible", node);
	const struct epaper_panel *panel;

	for (entry = list; entry - list < size; entry += strlen(entry) + 1)
		for (panel = epaper_panels; panel->id; panel++)
			if (!strcmp(entry, panel->compatible))
				return panel;

	return NULL;
}

static int visit_node(const char *node, const struct stat *status, int type, struct FTW *walk)
{
	const struct epaper_panel *panel = type == FTW_D ? node_panel(node) : NULL;
	char state[NAME_SIZE];

	if (!panel)
		return 0;
	if (read_value(state, sizeof(state), "%s/status", node) > 0 && strncmp(state, "ok", 2))
		return 0;

	panel_nodes++;
	say(OK, "the device tree has a %s, as %s", panel->id, last_part(node));
	check_node(node);
	return 0;
}

static void explain_missing_overlay(void)
{
	char boot[PATH_MAX], line[LINE_SIZE];
	glob_t spidevs;
	size_t i;

	snprintf(boot, sizeof(boot), "%s/boot%s", system_root(),
		 path_exists("%s/boot/firmware/config.txt", system_root()) ? "/firmware" : "");

	say(PROBLEM, "the overlay is missing: the device tree has no e-paper panel");
	if (find_line(boot, "/config.txt", "dtoverlay=epaper*", line))
		say(FIX,
		    "%s/config.txt has \"%s\": reboot, or check its [section] and its panel name; \"sudo vclog -m\" shows what the firmware made of it",
		    boot, line);
	else
		say(FIX,
		    "add \"dtoverlay=epaper,panel=ID\" to %s/config.txt and reboot; \"epaperctl list --supported\" has the ids",
		    boot);

	if (path_exists("%s/overlays", boot) && !path_exists("%s/overlays/epaper.dtbo", boot))
		say(PROBLEM, "%s/overlays/epaper.dtbo is not installed; install epaper-dkms", boot);

	find_paths(&spidevs, "%s/sys/bus/spi/drivers/spidev/spi*", system_root());
	for (i = 0; i < spidevs.gl_pathc; i++)
		say(NOTE, "spidev holds %s; the overlay frees the chip select that it uses",
		    last_part(spidevs.gl_pathv[i]));
	globfree(&spidevs);
}

static void check_device_tree(void)
{
	char path[PATH_MAX], base[PATH_MAX];

	snprintf(path, sizeof(path), "%s/sys/firmware/devicetree/base", system_root());
	if (!realpath(path, base)) {
		say(PROBLEM, "this machine has no device tree, so no overlay can describe a panel");
		say(FIX, "\"epaperctl show --preview\" works without one");
		return;
	}

	if (nftw(base, visit_node, NFTW_FDS, FTW_PHYS))
		die("cannot read %s: %m", base);
	if (!panel_nodes)
		explain_missing_overlay();
}

static void check_panel(const struct device *device)
{
	char card[PATH_MAX], policy[PATH_MAX], value[VALUE_SIZE];

	if (*device_get(device, "last_error", value))
		say(PROBLEM, "the driver's last error on %s: %s", device->name, value);
	else
		say(OK, "%s is a %s on %s, and is %s", device->name, device->panel->id,
		    device->card, device_get(device, "state", value));

	if (!strcmp(value, "throttled"))
		say(NOTE,
		    "the wear limit holds a refresh back; see full_interval_ms and full_burst");

	device_card_path(device, card);
	device_attr_path(device, "refresh", policy);
	if (access(card, R_OK | W_OK)) {
		bool denied = errno == EACCES;

		say(PROBLEM, "cannot use %s: %m", card);
		if (denied)
			say(FIX,
			    "join the video group (sudo adduser $USER video) and log in again");
	} else if (access(policy, W_OK)) {
		say(PROBLEM, "cannot write %s: %m", policy);
		say(FIX,
		    "the udev rules of epaper-dkms open it to the video group; install them and reboot");
	}
}

int cmd_doctor(const struct options *options)
{
	struct device *devices;
	unsigned int count, i;

	check_module();
	check_device_tree();

	devices = device_find_all(NULL, &count);
	for (i = 0; i < count; i++)
		check_panel(&devices[i]);
	free(devices);

	if (!problems)
		puts("No problem found.");

	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
