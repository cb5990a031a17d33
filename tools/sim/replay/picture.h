/* SPDX-License-Identifier: GPL-2.0-only */
/* Holds the glass against a picture file. */
#ifndef EPAPER_REPLAY_PICTURE_H
#define EPAPER_REPLAY_PICTURE_H

#include "../model/sim.h"

/* @path is a binary PBM, PGM or PPM. If the answer is no, @why says why not. */
bool glass_matches(const struct sim *sim, const struct sim_panel *panel, const char *path,
		   char *why, size_t why_size);

#endif
