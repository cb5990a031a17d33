# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Everything that lists panels must agree with the driver's table.

# Column $1 of the driver's table, of the rows that match $2.
driver_column() {
	driver_panels | grep -e "${2-}" | cut -d' ' -f"$1" | sort
}

# The names that panel= takes, each with its compatible.
overlay_names() {
	grep -ao "[a-z0-9-]*='[^']*'" "$build/epaper.dtbo" | tr -d "'" | tr '=' ' '
}

# The compatibles in the binding between two lines.
binding_compatibles() {
	sed -n "/$1/,/$2/s/^ *- \([a-z]*,.*\)/\1/p" "$binding" | sort
}

overlay_name() {
	local chip flags=17

	chip=$(driver_column 3 " $2 ")
	[ -n "$chip" ] || same "$2" "a compatible of the driver's"
	[[ $chip != SSD* ]] || flags=32
	overlay "panel=$1"
	same "$(text spi0/display@0 compatible)" "$2"
	same "$(cells spi0/display@0 busy-gpios)" "99 24 $flags"
}
while read -r name compatible; do
	check "panel=$name sets the compatible and BUSY's flags" overlay_name "$name" "$compatible"
done < <(overlay_names)

# The first name of each compatible is the id.
check "the overlay has the driver's panels" \
	same "$(overlay_names | awk '!seen[$2]++' | sort)" "$(driver_column 1,2)"
check "the binding has the driver's panels" \
	same "$(binding_compatibles ^properties: '^  reg:')" "$(driver_column 2)"
check "the binding has the driver's red panels" \
	same "$(binding_compatibles ^allOf: then:)" "$(driver_column 2 ' red$')"

# The strings in one of the driver's id tables.
id_table() {
	sed -n "/struct $1 .*= {/,/^};/s/.*\"\(.*\)\".*/\1/p" drivers/gpu/drm/epaper/*.c | sort
}
check "the driver matches all its panels" same "$(id_table of_device_id)" "$(driver_column 2)"
check "the driver autoloads for all its panels" \
	same "$(id_table spi_device_id)" "$(driver_column 2 | cut -d, -f2 | sort)"

documented_ids() {
	awk -F'`' '/^\|/ { table = 1 } table && !/^\|/ { exit } /^\| *`/ { print $2 }' \
		Documentation/panels.md | sort
}
check "panels.md has the driver's panels" same "$(documented_ids)" "$(driver_column 1)"
