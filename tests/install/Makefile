# SPDX-License-Identifier: GPL-2.0-only

O ?= ../../build/install

check:
	./run $(O)

.PHONY: check
