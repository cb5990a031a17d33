#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs a test with udev stopped. Its work on each new device would otherwise take
# most of the time of a test that fits many boards.

udevadm control --exit
exec "$@"
