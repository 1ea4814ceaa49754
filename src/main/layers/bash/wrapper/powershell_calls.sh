# shellcheck shell=bash disable=SC2154
# For the second entry of a hook on the Bash tool. It gets a PowerShell call as a Bash call, with slashes for
# the backslashes of its paths. Its refusal, question or added context counts. Its "allow" and its rewritten
# command do not, because they were written for another language.
#
# As in event_paths.sh, a quoted name after "{" or "," is always a real key.

win_hooks_present_as_bash() {
  [[ -z ${win_hooks_presenting-} && ! -t 0 ]] || return 0
  local win_hooks_event win_hooks_reply win_hooks_rest win_hooks_status=0 space='[[:space:]]*'
  local tool="([{,]$space\"tool_name\"$space:$space)\"PowerShell\""
  IFS= read -r -N 999999999 win_hooks_event
  if [[ ! $win_hooks_event =~ $tool ]]; then
    exec <<<"${win_hooks_event%$'\n'}"
    return 0
  fi
  win_hooks_event=${win_hooks_event/"${BASH_REMATCH[0]}"/"${BASH_REMATCH[1]}\"Bash\""}
  local command="[{,]$space\"command\"$space:$space"'"([^"\]|\\.)*"'
  if [[ $win_hooks_event =~ $command ]]; then
    win_hooks_rest=${BASH_REMATCH[0]}
    win_hooks_event=${win_hooks_event/"$win_hooks_rest"/"${win_hooks_rest//\\\\//}"}
  fi
  # The wrapper runs once more, this time to its end.
  # shellcheck source=/dev/null
  win_hooks_reply=$(
    win_hooks_presenting=1
    unset "${!WIN_HOOKS_@}"
    . "$win_hooks_dir/$win_hooks_name" "${win_hooks_arguments[@]}" <<<"${win_hooks_event%$'\n'}"
  ) || win_hooks_status=$?
  local allows="[{,]$space\"behavior\"$space:$space\"allow\""
  if [[ -n $win_hooks_reply && ! $win_hooks_reply =~ $allows ]]; then
    win_hooks_disarm "(permissionDecision|decision)\"$space:$space\"(allow|approve|defer)\""
    win_hooks_disarm "updated[A-Za-z]*\"$space:"
    printf '%s\n' "$win_hooks_reply"
  fi
  exit "$win_hooks_status"
}

# Renames each key of win_hooks_reply that matches $1 to one that Claude Code does not know.
win_hooks_disarm() {
  local key="([{,][[:space:]]*\")($1)"
  while [[ $win_hooks_reply =~ $key ]]; do
    win_hooks_reply=${win_hooks_reply/"${BASH_REMATCH[0]}"/"${BASH_REMATCH[1]}unused_${BASH_REMATCH[2]}"}
  done
}
