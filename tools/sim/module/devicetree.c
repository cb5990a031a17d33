// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's node in the device tree. Its properties are edited one by one,
 * since distribution kernels have neither changesets nor run-time overlays.
 */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/regulator/driver.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"

#define MAX_CELLS	8

int board_dt_attach(struct slot *slot, struct device_node *bus)
{
	struct property *prop;
	size_t count = 0;
	u32 cs;

	for_each_available_child_of_node_scoped(bus, node) {
		if (!of_property_read_u32(node, "reg", &cs) && cs == slot->cs) {
			slot->node = of_node_get(node);
			break;
		}
	}
	if (!slot->node)
		return 0;

	for_each_property_of_node(slot->node, prop)
		count++;
	slot->boot_properties = kcalloc(count + 1, sizeof(prop), GFP_KERNEL);
	if (!slot->boot_properties)
		return -ENOMEM;

	count = 0;
	for_each_property_of_node(slot->node, prop)
		slot->boot_properties[count++] = prop;
	return 0;
}

void board_dt_detach(struct slot *slot)
{
	kfree(slot->boot_properties);
	slot->boot_properties = NULL;
	of_node_put(slot->node);
	slot->node = NULL;
}

int board_dt_delete(struct slot *slot, char *name)
{
	struct property *prop;

	if (!slot->node)
		return -ENODEV;

	prop = of_find_property(slot->node, name, NULL);
	return prop ? of_remove_property(slot->node, prop) : 0;
}

/* The node keeps removed properties for good, so they are never freed. */
static int set_property(struct slot *slot, char *name, const void *value, size_t len)
{
	struct property *prop;
	int err;

	if (!*name || strchr(name, '/'))
		return -EINVAL;
	prop = kzalloc(sizeof(*prop) + len + strlen(name) + 1, GFP_KERNEL);
	if (!prop)
		return -ENOMEM;

	prop->length = len;
	prop->value = memcpy(prop + 1, value, len);
	prop->name = memcpy(prop->value + len, name, strlen(name));

	err = board_dt_delete(slot, name) ?: of_add_property(slot->node, prop);
	if (err)
		kfree(prop);
	return err;
}

int board_dt_set_string(struct slot *slot, char *assignment)
{
	char *name = strsep(&assignment, ":");

	if (!assignment)
		return -EINVAL;
	return set_property(slot, name, assignment, strlen(assignment) + 1);
}

int board_dt_set_cells(struct slot *slot, char *assignment)
{
	char *name = strsep(&assignment, ":");
	__be32 cells[MAX_CELLS];
	size_t count = 0;

	if (!assignment)
		return -EINVAL;

	while (assignment && *assignment) {
		char *word = strsep(&assignment, ",");
		u32 cell = board_gpio_phandle();

		if (count == MAX_CELLS || (strcmp(word, "gpio") && kstrtou32(word, 0, &cell)))
			return -EINVAL;
		cells[count++] = cpu_to_be32(cell);
	}
	return set_property(slot, name, cells, count * sizeof(*cells));
}

static bool is_from_boot(const struct slot *slot, const struct property *prop)
{
	for (struct property **boot = slot->boot_properties; *boot; boot++)
		if (*boot == prop)
			return true;
	return false;
}

int board_dt_restore(struct slot *slot)
{
	struct property *prop, *next;
	int err = 0;

	if (!slot->node)
		return 0;

	for (prop = slot->node->properties; prop && !err; prop = next) {
		next = prop->next;
		if (!is_from_boot(slot, prop))
			err = of_remove_property(slot->node, prop);
	}
	for (struct property **boot = slot->boot_properties; *boot && !err; boot++)
		if (!of_property_present(slot->node, (*boot)->name))
			err = of_add_property(slot->node, *boot);
	return err;
}

static int notify_under_voltage(struct device *dev, void *unused)
{
	if (!dev->class || strcmp(dev->class->name, "regulator"))
		return 0;

	regulator_notifier_call_chain(container_of(dev, struct regulator_dev, dev),
				      REGULATOR_EVENT_UNDER_VOLTAGE, NULL);
	return 1;
}

/* Speaks for the overlay's own fixed regulator, which could not tell by itself. */
int board_dt_under_voltage(struct slot *slot)
{
	struct device_node *node = of_parse_phandle(slot->node, "vdd-supply", 0);
	struct platform_device *pdev = node ? of_find_device_by_node(node) : NULL;
	int found;

	of_node_put(node);
	if (!pdev)
		return -ENODEV;

	found = device_for_each_child(&pdev->dev, NULL, notify_under_voltage);
	platform_device_put(pdev);
	return found ? 0 : -ENODEV;
}
