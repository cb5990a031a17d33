# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for epaperctl. Where it offers nothing, bash offers file names.

_epaperctl_panels()
{
	"$1" list --supported 2>/dev/null | sed '1d; s/ .*//'
}

_epaperctl_words()
{
	local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
	local choose='--device --panel' wait='--timeout --quiet'

	if ((COMP_CWORD == 1)); then
		echo show clear refresh wait set list status doctor waveform --help
		return
	fi

	# Bash makes a word of the equals sign.
	[[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

	case $previous in
	-p | --panel) _epaperctl_panels "$program" ;;
	-d | --device) "$program" list 2>/dev/null | sed '1d; s/ .*//' ;;
	--rotate) echo 0 90 180 270 ;;
	waveform) echo build print ;;
	refresh_mode) echo auto full partial gray4 ;;
	dither) echo none ordered ;;
	invert) echo 0 1 ;;
	on_shutdown) echo keep clear ;;
	*)
		case $command:$current in
		show:-*) echo "$choose $wait --no-wait --fit --fill --center --rotate" \
			--preview --gray4 ;;
		clear:* | refresh:*) echo "$choose $wait --no-wait" ;;
		wait:*) echo "$choose $wait" ;;
		set:-*) echo "$choose" ;;
		set:*) "$program" set 2>/dev/null | sed 's/ .*//' ;;
		list:*) echo --json --supported ;;
		status:*) echo "$choose --json" ;;
		waveform:-*) echo --panel --output --full --partial --gray4 ;;
		esac
		;;
	esac
}

_epaperctl()
{
	mapfile -t COMPREPLY < <(compgen -W "$(_epaperctl_words "$@")" -- "$2")
}

complete -o default -F _epaperctl epaperctl
