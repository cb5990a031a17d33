# SPDX-License-Identifier: GPL-2.0-only
# Tests of the test rig: that it reports what goes wrong.

check:
	@tests/run

.PHONY: check
