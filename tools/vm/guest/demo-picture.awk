# SPDX-License-Identifier: GPL-2.0-only
# Reads the simulator's status, and prints a PPM that fits its panel: a sun over
# mountains and a lake, with the project's name. Greys are left to the dithering.

function ridge(x, base, height, phase) {
	return base - height * (zigzag(x * 1.7 + phase) + 0.35 * zigzag(x * 4.9 + 2 * phase))
}

function zigzag(t) {
	t -= int(t)
	return t < 0.5 ? 2 * t : 2 - 2 * t
}

function grey(level) {
	level = int(255 * level)
	return level " " level " " level
}

# Above the waterline; x and y are in units of the shorter side
function scenery(x, y,    distance) {
	if (y > ridge(x, shore + 0.02, 0.15, 0.62))
		return grey(0)
	if (y > ridge(x, shore - 0.06, 0.2, 0.13))
		return grey(0.5)
	distance = sqrt((x - 0.62 * w / side) ^ 2 + (y - shore + 0.42) ^ 2)
	if (distance < 0.19)
		return red ? "255 0 0" : grey(distance < 0.17)
	return grey(1)
}

function letter(x, y) {
	x = int((x - (w - 35 * scale) / 2) / scale + 100) - 99
	y = int((y - top) / scale + 100) - 99
	return x >= 1 && (y in name) && substr(name[y], x, 1) == "#"
}

BEGIN {
	FS = "="
	name[1] = " ###  ####   ###  ####   ###  # ## "
	name[2] = "#   # #   #     # #   # #   # ##  #"
	name[3] = "##### #   #  #### #   # ##### #    "
	name[4] = "#     #   # #   # #   # #     #    "
	name[5] = " ###  ####   #### ####   ###  #    "
	name[6] = "      #           #                "
	name[7] = "      #           #                "
}

$1 == "chip_width" { w = $2 + 0 }
$1 == "chip_height" { h = $2 + 0 }
$1 == "chip_red" { red = $2 + 0 }

END {
	side = w < h ? w : h
	scale = int(side / 45)
	top = int(h / 16)
	shore = h / side * 0.62 + 0.23
	print "P3", w, h, 255
	for (row = 0; row < h; row++) {
		y = row / side
		for (column = 0; column < w; column++) {
			x = column / side
			if (letter(column, row))
				print grey(0)
			else if (y < shore)
				print scenery(x, y)
			else if (int(row / 2) % 2)
				print grey(1)
			else
				print scenery(x + 0.02 * sin(row * 0.9) + 0.02, shore - 1.6 * (y - shore))
		}
	}
}
