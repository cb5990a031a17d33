// SPDX-License-Identifier: GPL-2.0-only
/* Puts the simulated board together. For test guests only. */

#define pr_fmt(fmt) "epaper-sim: " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/thermal.h>

#include "board.h"

struct board sim_board;

static char *panels[BOARD_SLOTS];
static unsigned int panel_count;
module_param_array(panels, charp, &panel_count, 0444);
MODULE_PARM_DESC(panels, "Ids of the panels on chip selects 0 and 1");

static ushort trace_kb = 8192;
module_param(trace_kb, ushort, 0444);
MODULE_PARM_DESC(trace_kb, "Room for each panel's wire.trace, in KiB");

static struct thermal_zone_device *ambient;
static struct dentry *debugfs_root;

static struct platform_driver * const drivers[] = {
	&board_gpio_driver,
	&board_spi_driver,
};

static int ambient_get_temp(struct thermal_zone_device *zone, int *temp)
{
	*temp = READ_ONCE(sim_board.set.ambient_mc);
	return READ_ONCE(sim_board.set.ambient_fails) ? -EIO : 0;
}

static const struct thermal_zone_device_ops ambient_ops = {
	.get_temp = ambient_get_temp,
};

static int ambient_register(void)
{
	static const struct thermal_zone_params params = { .no_hwmon = true };
	int err;

	ambient = thermal_tripless_zone_device_register("ambient", NULL, &ambient_ops, &params);
	if (IS_ERR(ambient))
		return PTR_ERR(ambient);

	err = thermal_zone_device_enable(ambient);
	if (err)
		thermal_zone_device_unregister(ambient);
	return err;
}

static void destroy_slots(void)
{
	while (sim_board.slot_count)
		slot_destroy(sim_board.slots[--sim_board.slot_count]);
}

static int create_slots(void)
{
	if (!panel_count || !trace_kb) {
		pr_err("panels= must name a panel, and trace_kb= must not be 0\n");
		return -EINVAL;
	}

	for (unsigned int i = 0; i < panel_count; i++) {
		struct slot *slot = slot_create(i, panels[i], trace_kb * SZ_1K);

		if (IS_ERR(slot)) {
			pr_err("cannot model the panel \"%s\": %pe\n", panels[i], slot);
			return PTR_ERR(slot);
		}
		sim_board.slots[sim_board.slot_count++] = slot;
	}
	return 0;
}

static int __init board_init(void)
{
	int err = create_slots() ?: ambient_register();

	if (err)
		goto destroy_slots;
	err = board_shutdown_init();
	if (err)
		goto remove_ambient;
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		goto remove_shutdown;

	debugfs_root = board_debugfs_create();
	return 0;

remove_shutdown:
	board_shutdown_exit();
remove_ambient:
	thermal_zone_device_unregister(ambient);
destroy_slots:
	destroy_slots();
	return err;
}
module_init(board_init);

static void __exit board_exit(void)
{
	debugfs_remove_recursive(debugfs_root);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	board_shutdown_exit();
	thermal_zone_device_unregister(ambient);
	destroy_slots();
}
module_exit(board_exit);

MODULE_DESCRIPTION("A simulated board with e-paper panels, for tests");
MODULE_LICENSE("GPL");
