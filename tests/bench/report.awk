# SPDX-License-Identifier: GPL-2.0-only
# Makes Markdown tables of epaper-replay's "figures" lines and the guest's "NAME KEY VALUE" lines.

function keep_least(table, key, value) {
	if (!(key in table) || value < table[key])
		table[key] = value
}

# The value of a recording's figure, if there is one
function recorded(table, panel, library, format) {
	return (panel, library) in table ? sprintf(format, table[panel, library]) : "-"
}

function judged(text, met) {
	targets++
	misses += !met
	return met ? text : text " **miss**"
}

function heading(title, columns,    rule) {
	rule = "| " columns " |"
	gsub(/[^|]+/, "---", rule)
	printf "\n## %s\n\n| %s |\n%s\n", title, columns, rule
}

$1 == "figures" {
	for (i = 2; i <= NF; i++)
		step[substr($i, 1, index($i, "=") - 1)] = substr($i, index($i, "=") + 1)
	library = step["trace"]
	sub(/.*\//, "", library)
	sub(/-.*/, "", library)

	# Each library is taken at its best.
	if (step["refreshes"] == 1 && step["flashing"] == 1 && step["reset"] == 1) {
		ms = (step["time_us"] - step["floor_us"]) / 1e3
		keep_least(above, step["panel"] SUBSEP library, ms)
		keep_least(least_above, step["panel"], ms)
	}
	if (step["refreshes"] == 1 && step["flashing"] == 0)
		keep_least(bytes, step["panel"] SUBSEP library, step["bytes"] + 0)
}

NF == 3 {
	ours[$1, $2] = $3 + 0
	if ($2 == "pixels")
		panels[++count] = $1
}

function wake_table(    i, p, floor, ms, text) {
	heading("From deep sleep to a finished picture",
		"Panel | Floor, ms | Ours / floor | Above the floor, ms | GxEPD2 | Waveshare")
	for (i = 1; i <= count; i++) {
		p = panels[i]
		floor = ours[p, "floor_ns"] / 1e6
		ms = ours[p, "wake_ns"] / 1e6 - floor
		text = sprintf("%.1f", ms)
		if (p in least_above)
			text = judged(text, ms < least_above[p])
		printf "| %s | %.0f | %s | %s | %s | %s |\n", p, floor,
			judged(sprintf("%.3f", 1 + ms / floor), ms <= 0.05 * floor), text,
			recorded(above, p, "gxepd2", "%.1f"), recorded(above, p, "waveshare", "%.1f")
	}
}

function bytes_table(    i, p, ratio) {
	heading("Bytes for a 16x16 change",
		"Panel | Ours, from deep sleep | Ours, warm | GxEPD2 | Warm / GxEPD2 | Waveshare")
	for (i = 1; i <= count; i++) {
		p = panels[i]
		if (!((p, "warm_bytes") in ours))
			continue
		ratio = "-"
		if ((p, "gxepd2") in bytes) {
			ratio = ours[p, "warm_bytes"] / bytes[p, "gxepd2"]
			ratio = judged(sprintf("%.2f", ratio), ratio <= 1.1)
		}
		printf "| %s | %d | %d | %s | %s | %s |\n", p, ours[p, "cold_bytes"],
			ours[p, "warm_bytes"], recorded(bytes, p, "gxepd2", "%d"), ratio,
			recorded(bytes, p, "waveshare", "%d")
	}
}

function conversion_row(title, key, target,    i, size, side, text, speed) {
	printf "| %s | %s |", title, target ? target : "-"
	for (i = 1; i <= 2; i++) {
		size = i == 1 ? "200x200" : "800x480"
		split(size, side, "x")
		speed = ours[size, "helper_ns"] / ours[size, key "_ns"]
		text = sprintf("%.2f", speed)
		printf " %.1f | %s |", ours[size, key "_ns"] / (side[1] * side[2]),
			target ? judged(text, speed >= target) : text
	}
	print ""
}

function conversion_table() {
	heading("Conversion", "XRGB8888 to | Target | 200x200, per pixel | Speed-up | " \
		"800x480, per pixel | Speed-up")
	conversion_row("`drm_fb_xrgb8888_to_mono()`", "helper", 0)
	conversion_row("Black and white", "mono", 3)
	conversion_row("Rotated by 90", "rotated90", 2)
	conversion_row("Rotated by 180", "rotated180", 2)
	conversion_row("Rotated by 270", "rotated270", 2)
	conversion_row("With red", "red", 1.5)
	conversion_row("With red, rotated by 90", "red90", 1.5)
	conversion_row("Dithered", "dithered", 0)
	conversion_row("Four greys", "gray4", 0)
}

function cpu_ns(panel) {
	return ours[panel, "commit_cpu_ns"] + ours[panel, "worker_cpu_ns"]
}

function must_be_zero(panel, key) {
	return judged(ours[panel, key], (panel, key) in ours && !ours[panel, key])
}

function cost_table(    i, p) {
	heading("CPU, memory and sleep", "Panel | Commit, us | Worker, us | Memory, KiB | " \
		"Our allocations | Helpers' per frame | Asleep: SPI messages | Asleep: timers")
	for (i = 1; i <= count; i++) {
		p = panels[i]
		printf "| %s | %.0f | %.0f | %.0f | %s | %.1f | %s | %s |\n", p,
			ours[p, "commit_cpu_ns"] / 1e3, ours[p, "worker_cpu_ns"] / 1e3,
			ours[p, "memory_bytes"] / 1024, must_be_zero(p, "own_allocations"),
			ours[p, "helper_allocations"] / ours[p, "frames"],
			must_be_zero(p, "asleep_messages"), must_be_zero(p, "asleep_wakeups")
	}
}

function scaling_row(small, large,    pixels, cpu, memory) {
	pixels = ours[large, "pixels"] / ours[small, "pixels"]
	cpu = cpu_ns(large) / cpu_ns(small)
	memory = ours[large, "memory_bytes"] / ours[small, "memory_bytes"]
	printf "| %s | %s | %.1f | %s | %s |\n", small, large, pixels,
		judged(sprintf("%.1f", cpu), cpu > 0 && cpu <= pixels),
		judged(sprintf("%.1f", memory), memory <= pixels)
}

END {
	wake_table()
	bytes_table()
	conversion_table()
	cost_table()
	heading("Growth with size", "From | To | Pixels | CPU time | Memory")
	scaling_row("gdeh0154d67", "waveshare-7in5-v2")
	scaling_row("waveshare-1in54b-v2", "waveshare-7in5b-v2")
	printf "\n%d of %d targets met.\n", targets - misses, targets
}
