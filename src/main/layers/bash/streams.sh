# shellcheck shell=bash disable=SC2034,SC2154
# Git Bash cannot open /dev/stdout or /dev/stderr when that is the pipe of a Windows program. So a script that
# ends a command with such a redirection is run from its text, with >&1 or >&2 in its place.

win_hooks_use_descriptors() {
  local redirection=$'(^|\n)([^\'"#\n]|"[^"\n]*"|\'[^\'\n]*\')*[^>&\'"#\n](>>? */dev/std(out|err))([ ;)\r\n]|$)'
  local found descriptor
  while [[ $win_hooks_text =~ $redirection ]]; do
    found=${BASH_REMATCH[0]} descriptor=2
    [[ ${BASH_REMATCH[4]} == err ]] || descriptor=1
    win_hooks_text=${win_hooks_text/"$found"/"${found%"${BASH_REMATCH[3]}"*}>&$descriptor${BASH_REMATCH[5]}"}
    win_hooks_changed=1
  done
}

if win_hooks_read_script && [[ $win_hooks_text == */dev/std[oe]* ]]; then win_hooks_use_descriptors; fi
unset -f win_hooks_use_descriptors
