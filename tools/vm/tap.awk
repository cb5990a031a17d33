# SPDX-License-Identifier: GPL-2.0-only
# Reads one step's TAP and prints "PASSED FAILED SKIPPED [WHY]". A step that
# crashed, fell short of its plan or said nothing has failed, whatever it printed.
# Set status to the step's exit status.

/^1\.\.[0-9]+/ {
	planned += substr($1, 4)
	if (toupper($0) ~ /^1\.\.0 +# *SKIP/)
		skipped++
}
/^ok( |$)/ { if (toupper($0) ~ /# *SKIP/) skipped++; else passed++ }
/^not ok( |$)/ { failed++ }
# The replay program's verdicts
/^PASS / { passed++ }
/^FAIL / { failed++ }
/^SKIP / { skipped++ }
/^Bail out!/ { why = "bailed out" }

END {
	results = passed + failed + skipped
	if (status && !failed)
		why = "exit status " status
	else if (!results)
		why = "no results"
	else if (results < planned)
		why = results " of " planned " results"
	print passed + 0, failed + (why != ""), skipped + 0, why
}
