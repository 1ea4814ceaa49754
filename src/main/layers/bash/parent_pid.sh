# shellcheck shell=bash disable=SC2016,SC2034
# $PPID is 1 when a program of Windows has started bash, and nothing can change that variable. So a
# script that names it is run from its text, with Claude Code's process id in its place.
win_hooks_with_parent_pid() {
  win_hooks_text=${win_hooks_text//'$PPID'/'${win_hooks_parent}'}
  win_hooks_text=${win_hooks_text//'${PPID'/'${win_hooks_parent'}
  # Under eval, BASH_SOURCE names the file that holds the eval.
  win_hooks_text=${win_hooks_text//'${BASH_SOURCE[0]'/'${0'}
  win_hooks_text=${win_hooks_text//'${BASH_SOURCE'/'${0'}
  win_hooks_text=${win_hooks_text//'$BASH_SOURCE'/'${0}'}
}

if [[ $PPID == 1 && -n ${CLAUDE_PID-} && -z ${win_hooks_in_wrapper-}${BASH_EXECUTION_STRING+inline} && -f $0 ]]; then
  IFS= read -r -d '' win_hooks_text <"$0" || :
  if [[ $win_hooks_text == *PPID* ]]; then
    win_hooks_parent=$CLAUDE_PID
    win_hooks_with_parent_pid
  else
    unset win_hooks_text
  fi
fi
