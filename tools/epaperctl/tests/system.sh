# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The command line, and doctor on the files of systems that the guest cannot be.

BUS=sys/firmware/devicetree/base/soc/spi@7e204000

empty_system() {
	export EPAPERCTL_ROOT=$PWD
	mkdir -p $BUS sys/bus/spi/{devices,drivers/spidev} boot/firmware/overlays \
		"lib/modules/$(uname -r)"
	echo '#dtoverlay=epaper,panel=e0154a01' >boot/firmware/config.txt
}

# node NAME COMPATIBLE: on chip select 0
node() {
	mkdir "$BUS/$1"
	printf '%s\0' "$2" >"$BUS/$1/compatible"
	bytes 00000000 >"$BUS/$1/reg"
}

# spi_device NODE [DRIVER]
spi_device() {
	mkdir sys/bus/spi/devices/spi0.0
	ln -s "$PWD/$BUS/$1" sys/bus/spi/devices/spi0.0/of_node
	if (($# > 1)); then
		ln -s "../../drivers/$2" sys/bus/spi/devices/spi0.0/driver
		ln -s ../../devices/spi0.0 "sys/bus/spi/drivers/$2/"
	fi
}

test_doctor_module_not_built() {
	empty_system
	node display@0 holitech,e0154a01
	spi_device display@0
	mkdir lib/modules/6.12.1-old
	echo 'updates/dkms/epaper.ko.xz: kernel/drm.ko.xz' >lib/modules/6.12.1-old/modules.dep
	echo 'kernel/tiny/repaper.ko.xz: kernel/drm.ko.xz' >"lib/modules/$(uname -r)/modules.dep"
	exits 1 "module is not built for this kernel, $(uname -r)" doctor
	says "it is built for 6.12.1-old" said
	says "linux-headers-rpi-" said

	cp lib/modules/6.12.1-old/modules.dep "lib/modules/$(uname -r)/"
	exits 1 "sudo modprobe epaper" doctor
	says "but not loaded" said
}

test_doctor_overlay_missing() {
	empty_system
	node spidev@0 spidev
	spi_device spidev@0 spidev
	exits 1 "add \"dtoverlay=epaper,panel=ID\" to $PWD/boot/firmware/config.txt" doctor
	says "epaper.dtbo is not installed" said
	says "spidev holds spi0.0" said

	printf 'dtoverlay=epaper,panel=typo\r\n' >>boot/firmware/config.txt
	exits 1 'has "dtoverlay=epaper,panel=typo": reboot' doctor
}

test_doctor_chip_select_taken() {
	empty_system
	node display@0 holitech,e0154a01
	exits 1 "made no SPI device of display@0" doctor
	node spidev@0 spidev
	spi_device spidev@0 spidev
	exits 1 "PROBLEM  spidev holds spi0.0" doctor
}

test_no_panel() {
	empty_system
	exits 1 '"epaperctl doctor" says why' status
	exits 1 "no e-paper panel found" clear
	[[ $(epaperctl list --json | jq length) == 0 ]]
	exits 0 "gdew027w3            176x264  black white      full partial gray4" list --supported
}

test_usage_errors() {
	exits 2 "Usage:"
	exits 0 "Usage:" show --help
	exits 2 'no command "shwo"' shwo
	exits 2 "needs a picture" show
	exits 2 'unexpected argument "b"' show a b
	exits 2 "unrecognized option '--json'" clear --json
	exits 2 'no panel is called "x"' show a --panel x
	exits 2 "0, 90, 180 or 270" show a --rotate 45
	exits 2 "whole number" wait --timeout -1
	exits 2 "has no gray4 mode" show a --preview b --panel e0154a01 --gray4
	exits 2 'no setting is called "full"' set full=1
	exits 2 "invert needs a value" set invert
	exits 2 "waveform build" waveform
}

# completes EXPECTED WORD...
completes() {
	COMP_WORDS=(epaperctl "${@:2}")
	COMP_CWORD=$(($# - 1))
	_epaperctl epaperctl "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
	[[ ${COMPREPLY[*]} == "$1" ]] || fail "${*:2} completes to \"${COMPREPLY[*]}\""
}

test_completion() {
	# shellcheck source=/dev/null
	. "$HERE/../epaperctl.bash"
	completes "show set status" s
	completes "--fit --fill" show --fi
	completes "" show photo
	completes gdeh0154d67 show --panel gdeh
	completes "full_after full_interval_ms full_burst" set fu
	completes gray4 set refresh_mode = g
	completes "build print" waveform ""
}
