# SPDX-License-Identifier: GPL-2.0-only
# Prints the lines of a kernel log that fail a run. Each starts with <LEVEL>.
# EXPECTED, in the environment, matches messages that a test provokes; it
# never excuses a report from one of the kernel's own checks.

/^<[0-7]>/ && (/WARNING:|BUG[: ]|Oops|Internal error|Unable to handle|Kernel panic|Call trace:/ ||
	       /KASAN:|UBSAN:|ODEBUG:|suspected memory leak|INFO: (task|trying|rcu)|detected stall/) {
	print
	next
}

/epaper-vm: booted/ {
	booted = 1
}

# Remarks on modules that were built elsewhere, and on an emulated CPU's pace
/taints kernel|tainting kernel|no (extended )?symbol version for|Disabling lock debugging due to kernel taint/ ||
/hrtimer: interrupt took|sched: (RT throttling|DL replenish)|hogged CPU for/ {
	next
}

booted && /^<[0-4]>/ && !(ENVIRON["EXPECTED"] != "" && $0 ~ ENVIRON["EXPECTED"])
