# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# $PPID is 1 when a program of Windows has started bash, and nothing can change that variable. So a
# script that names it is run from its text, with Claude Code's process id in its place.
if [[ $PPID == 1 && -n ${CLAUDE_PID-} ]] && win_hooks_read_script && [[ $win_hooks_text == *PPID* ]]; then
  win_hooks_parent=$CLAUDE_PID win_hooks_changed=1
  win_hooks_text=${win_hooks_text//'$PPID'/'${win_hooks_parent}'}
  win_hooks_text=${win_hooks_text//'${PPID'/'${win_hooks_parent'}
fi
