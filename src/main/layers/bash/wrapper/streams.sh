# shellcheck shell=bash disable=SC2034,SC2154
# Git Bash cannot open /dev/stdout or /dev/stderr when that is the pipe of a Windows program. So where the plugin
# names one, the command writes into a pipe of Git Bash's own. A reply with /c/a in it is respelled on the same way.

# Runs the rest of the wrapper behind the filters, and exits. Returns at once where none is needed.
win_hooks_relay_output() {
  local output=() errors=() result status
  if win_hooks_says stdout && ! { : >>/dev/fd/9; } 9>&1 2>/dev/null; then output=(/usr/bin/cat); fi
  if win_hooks_says stderr && ! { : >>/dev/fd/9; } 9>&2 2>/dev/null; then errors=(/usr/bin/cat); fi
  [[ -z ${win_hooks_has_reply-} ]] || output=(win_hooks_run_path_filter reply)
  ((${#output[@]} + ${#errors[@]})) || return 0

  exec 6<&0 7>&1 8>&2
  exec {result}< <(
    exec 9>&1
    win_hooks_filtering 1 7 "${output[*]}" win_hooks_filtering 2 8 "${errors[*]}" win_hooks_run_rest
    echo ended
  )
  builtin read -r -u "$result" status
  # Claude Code drops what is written after the hook has ended. The limit is for a process that stays behind.
  builtin read -r -t 1 -u "$result" _
  exit "${status:-1}"
}

# win_hooks_filtering STREAM TARGET FILTER COMMAND...: what COMMAND writes to STREAM goes through FILTER to TARGET.
# shellcheck disable=SC2086 # FILTER is several words, or none.
win_hooks_filtering() {
  if [[ -z $3 ]]; then
    if [[ $1 == 1 ]]; then "${@:4}" >&"$2"; else "${@:4}"; fi
  elif [[ $1 == 1 ]]; then
    "${@:4}" | $3 >&"$2"
  else
    { "${@:4}" 2>&1 >&5 5>&- | $3 >&"$2"; } 5>&1
  fi
}

win_hooks_run_rest() {
  (
    exec <&6 6<&- 7>&- 8>&- 9>&-
    win_hooks_inside=1
    # shellcheck source=/dev/null
    . "$win_hooks_dir/$win_hooks_name" "${win_hooks_arguments[@]}"
  )
  echo "$?" >&9
}
