# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What all tests use.

fail() {
	echo "$*" >&2
	exit 1
}

# says TEXT FILE
says() {
	grep -qF -- "$1" "$2" || fail "expected \"$1\" in: $(<"$2")"
}

# exits STATUS TEXT ARGUMENT...: epaperctl ends so, and prints TEXT
exits() {
	local status=0

	epaperctl "${@:3}" >said 2>&1 || status=$?
	((status == $1)) || fail "epaperctl ${*:3}: status $status, not $1: $(<said)"
	says "$2" said
}

# bytes HEX...
bytes() {
	local hex="$*"

	# shellcheck disable=SC2001 # Not every bash can refer to the match.
	printf '%b' "$(sed 's/../\\x&/g' <<<"${hex// /}")"
}
