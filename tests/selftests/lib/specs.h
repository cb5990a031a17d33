/* SPDX-License-Identifier: GPL-2.0-only */
/* What each panel is sold as. Kept apart from the driver's table, which it checks. */

#ifndef SELFTESTS_SPECS_H
#define SELFTESTS_SPECS_H

#define HAS_RED		0x1
#define HAS_PARTIAL	0x2
#define HAS_GRAY4	0x4

struct spec {
	const char *id;
	int width;
	int height;
	/* The active area */
	double width_mm;
	double height_mm;
	unsigned int features;
};

const struct spec *spec_find(const char *id);

#endif
