# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# TAP output for tests written in bash.

tap_count=0 tap_failed=0

# check NAME COMMAND...
# COMMAND runs with errexit, and its output is shown only if it fails.
check() {
	local name=$1 output status

	shift
	tap_count=$((tap_count + 1))
	output=$(
		set -e
		"$@" 2>&1
	)
	status=$?
	if [ $status = 0 ]; then
		echo "ok $tap_count $name"
	else
		echo "not ok $tap_count $name"
		echo "# ${output//$'\n'/$'\n'# }"
		tap_failed=1
	fi
}

# same ACTUAL EXPECTED
same() {
	[ "$1" = "$2" ] || {
		diff -U0 --label expected --label actual <(echo "$2") <(echo "$1")
		return 1
	}
}

# fails TEXT COMMAND...
# COMMAND must fail and say TEXT.
fails() {
	local text=$1 output

	shift
	if output=$("$@" 2>&1) || [[ $output != *"$text"* ]]; then
		echo "expected '$*' to fail with '$text'; it said: $output"
		return 1
	fi
}

tap_done() {
	echo "1..$tap_count"
	exit $tap_failed
}
