# shellcheck shell=bash disable=SC2034,SC2154
# Defines jq as a function. It answers plain look-ups itself and hands the rest to the full jq.

win_hooks_jq_home=${BASH_SOURCE[0]%/*}

# Includes: bash/jq-lookup.sh
# Includes: bash/jq-stdin.sh

# Finds the first jq on the PATH, in front of our folder or behind it, as win_hooks_found.
win_hooks_jq_find() {
  local win_hooks_rest=${PATH-}: win_hooks_folder win_hooks_side=in-front
  while [[ -n $win_hooks_rest ]]; do
    win_hooks_folder=${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
    win_hooks_found=${win_hooks_folder:-.}/jq
    if [[ $win_hooks_folder == *[_-]hooks/tools/* ]]; then
      [[ -f $win_hooks_found ]] || continue
      [[ $1 == behind ]] || return 1
      win_hooks_side=behind
    elif [[ $win_hooks_folder == */session_hooks/bin ]]; then
      # The session's jq is this very stand-in.
      continue
    elif [[ $win_hooks_side == "$1" && -f $win_hooks_found && -x $win_hooks_found ]]; then
      # As a fallback, never take a program from the current directory.
      [[ $1 == behind && $win_hooks_folder != /* ]] || return 0
    fi
  done
  return 1
}

# win_hooks_start is "command" in a script, which goes on afterwards, and "exec" in the stand-in.
win_hooks_jq() {
  local win_hooks_input='' win_hooks_unread=all win_hooks_status=0 win_hooks_found
  if [[ $win_hooks_start == command ]] && win_hooks_jq_find in-front &&
    [[ ! $win_hooks_found -ef ${WIN_HOOKS_JQ-} ]]; then
    "$win_hooks_found" "$@"
  elif win_hooks_jq_lookup "$@"; then
    return "$win_hooks_status"
  else
    # shellcheck source=/dev/null
    . "$win_hooks_jq_home/jq-full" && win_hooks_jq_resume "$@"
  fi
}

# A jq function that the script inherited comes before ours.
declare -F jq >/dev/null || jq() {
  # "local -" gives the script its options back on return. A trace would end up in "jq 2>&1".
  { local - && set +aeuvx -f; } 2>/dev/null
  local win_hooks_start=command win_hooks_result=0 win_hooks_nocase=
  local win_hooks_caller=${BASH_SOURCE[1]-} win_hooks_caller_line=${BASH_LINENO[0]}
  if shopt -q nocasematch; then
    win_hooks_nocase=1
    shopt -u nocasematch
  fi
  # On the left of "||", nothing sets off the script's ERR trap.
  win_hooks_jq "$@" || win_hooks_result=$?
  [[ -z $win_hooks_nocase ]] || shopt -s nocasematch
  return "$win_hooks_result"
}
