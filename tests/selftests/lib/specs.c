// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "specs.h"
#include "util.h"

static const struct spec specs[] = {
	{ "gdew0154t8",		 152, 152,  27.5, 27.5, HAS_PARTIAL | HAS_GRAY4 },
	{ "gdeh0154d67",	 200, 200,  27.0, 27.0, HAS_PARTIAL },
	{ "e0154a01",		 200, 200,  27.6, 27.6, HAS_PARTIAL },
	{ "gdew027w3",		 176, 264,  38.2, 57.3, HAS_PARTIAL | HAS_GRAY4 },
	{ "gdew0213z16",	 104, 212,  23.7, 48.6, HAS_RED },
	{ "waveshare-1in54b-v2", 200, 200,  27.0, 27.0, HAS_RED },
	{ "waveshare-2in13-v2",	 122, 250,  23.7, 48.6, HAS_PARTIAL },
	{ "waveshare-2in13-v3",	 122, 250,  23.7, 48.6, HAS_PARTIAL },
	{ "waveshare-2in13-v4",	 122, 250,  23.7, 48.6, HAS_PARTIAL },
	{ "waveshare-2in13b-v3", 104, 212,  23.7, 48.6, HAS_RED },
	{ "waveshare-2in13b-v4", 122, 250,  23.7, 48.6, HAS_RED },
	{ "waveshare-2in7-v2",	 176, 264,  38.2, 57.3, HAS_PARTIAL | HAS_GRAY4 },
	{ "waveshare-2in9-v2",	 128, 296,  29.1, 66.9, HAS_PARTIAL },
	{ "waveshare-4in2",	 400, 300,  84.8, 63.6, HAS_PARTIAL | HAS_GRAY4 },
	{ "waveshare-4in2-v2",	 400, 300,  84.8, 63.6, HAS_PARTIAL },
	{ "waveshare-7in5-v2",	 800, 480, 163.2, 97.9, HAS_PARTIAL },
	{ "waveshare-7in5b-v2",	 800, 480, 163.2, 97.9, HAS_RED },
	{ }
};

const struct spec *spec_find(const char *id)
{
	for (const struct spec *spec = specs; spec->id; spec++)
		if (!strcmp(spec->id, id))
			return spec;
	die("the tests do not know the panel %s", id);
}
