/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole exchanges with the panel. Each leaves the high voltage off, even if it fails. */

#ifndef EPAPER_HW_H
#define EPAPER_HW_H

#include "epaper_controller.h"

/**
 * struct epaper_outcome - how an exchange went
 * @driven: a waveform reached the glass, or may have
 * @unconfirmed: BUSY used to answer and does not now: either its wire is loose,
 *               or the whole panel is
 * @fault: after an error, what the user should check
 */
struct epaper_outcome {
	bool driven;
	bool unconfirmed;
	char fault[EPAPER_FAULT_SIZE];
};

int epaper_hw_init(struct epaper_hw *hw, struct spi_device *spi, const struct epaper_panel *panel);
int epaper_hw_refresh(struct epaper_hw *hw, const struct epaper_job *job,
		      struct epaper_outcome *outcome);
int epaper_hw_check(struct epaper_hw *hw, struct epaper_outcome *outcome);
size_t epaper_hw_reading_size(const struct epaper_hw *hw, enum epaper_reading reading);
int epaper_hw_read(struct epaper_hw *hw, enum epaper_reading reading, u8 *data);
int epaper_hw_sleep(struct epaper_hw *hw, struct epaper_outcome *outcome);
void epaper_hw_forbid(struct epaper_hw *hw, bool forbid);

int epaper_board_init(struct epaper_hw *hw, struct device *dev);

#endif
