# SPDX-License-Identifier: GPL-2.0-only
# The checks that need no guest. Those that do are in tests/install.

check:
	tests/run

.PHONY: check
