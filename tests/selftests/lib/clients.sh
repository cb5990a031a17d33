# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Starts real clients on the panel. Source lib.sh first.

started=()

# start COMMAND...: runs it until the test ends, and leaves its id in $client
start() {
	# modetest and kmscube stop when their input does.
	[[ -p input ]] || mkfifo input
	"$@" <>input &
	client=$!
	started+=("$client")
	trap stop_all EXIT
}

stop_all() {
	local i

	for ((i = ${#started[@]} - 1; i >= 0; i--)); do
		stop "${started[i]}"
	done
}

# stop ID
stop() {
	kill "$1" 2>/dev/null || return 0
	kill -CONT "$1" 2>/dev/null || true
	wait "$1" || true
}

start_seat() {
	start env SEATD_VTBOUND=0 seatd
	eventually 10 test -S /run/seatd.sock
}

# start_weston: with the weston.ini of the current folder
start_weston() {
	start_seat
	start weston --backend=drm --renderer=pixman --continue-without-input --idle-time=0 \
		--drm-device="$(basename "$(paneltool card)")" --config="$PWD/weston.ini" \
		--socket=epaper
	export WAYLAND_DISPLAY=epaper
}

# swaybg knows a PNG by the MIME database, which the guest's unconfigured packages lack.
describe_png() {
	export XDG_DATA_HOME=$PWD/data
	mkdir -p data/mime/packages
	cat >data/mime/packages/png.xml <<-EOF
	<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
	<mime-type type="image/png">
	<magic><match type="string" offset="1" value="PNG"/></magic>
	</mime-type>
	</mime-info>
	EOF
	update-mime-database data/mime
}

# start_sway: with the sway.conf of the current folder
start_sway() {
	describe_png
	start_seat
	export SWAYSOCK=$PWD/sway.sock
	start env WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 \
		WLR_DRM_DEVICES="$(paneltool card)" sway --config sway.conf
	# Not before, or sway would take itself for a client of that display.
	export WAYLAND_DISPLAY=wayland-1
}
