/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel logs about a panel, at the level of a warning or worse. */

#ifndef SELFTESTS_KLOG_H
#define SELFTESTS_KLOG_H

#include "panel.h"

/* Forgets what has been logged so far. */
void klog_start(void);
/*
 * Whether there have been exactly @lines since the last call, and whether each
 * of them matches @pattern, an extended regular expression that ignores case.
 */
bool klog_is(const struct panel *panel, int lines, const char *pattern);
/* Whether any line since the last call matches. */
bool klog_has(const struct panel *panel, const char *pattern);
bool text_matches(const char *text, const char *pattern);

static inline bool klog_is_quiet(const struct panel *panel)
{
	return klog_is(panel, 0, "");
}

#endif
