# shellcheck shell=bash disable=SC2154
# Chooses and starts the full jq. Loaded only when a call needs it.

# Includes: bash/jq-exe.sh

# Runs the full jq on the whole of stdin, including the part that the look-up has read.
win_hooks_jq_resume() {
  if [[ $win_hooks_unread == all ]]; then
    win_hooks_jq_full "$@"
  elif [[ $win_hooks_unread == none && $win_hooks_input == *$'\n' ]]; then
    win_hooks_jq_full "$@" <<<"${win_hooks_input%$'\n'}"
  else
    # Each side of a pipe is a subshell already, unless lastpipe is on.
    shopt -q lastpipe || win_hooks_start='exec'
    {
      printf %s "$win_hooks_input"
      [[ $win_hooks_unread != nul+rest ]] || printf '\0'
      [[ $win_hooks_unread == none ]] || exec /bin/cat
    } 2>/dev/null | win_hooks_jq_full "$@"
    return "${PIPESTATUS[1]}"
  fi
}

win_hooks_jq_full() {
  # The PATH comes first, because its jq is the one that the hook would run without us.
  win_hooks_jq_find behind || win_hooks_found=${WIN_HOOKS_JQ-}
  if [[ -f $win_hooks_found && -x $win_hooks_found ]]; then
    if [[ $OSTYPE == @(msys|cygwin)* &&
      ($win_hooks_found == *.[eE][xX][eE] || $win_hooks_found -ef $win_hooks_found.exe) ]]; then
      win_hooks_jq_exe "$@"
    else
      "$win_hooks_start" "$win_hooks_found" "$@"
    fi
  elif [[ ! -f ${WIN_HOOKS_JQ_JAVA-} ]]; then
    echo 'jq: not installed, and win-hooks cannot run this call without it. Run: winget install jqlang.jq' >&2
    return 127
  elif [[ $win_hooks_start == exec ]]; then
    # shellcheck source=/dev/null
    . "$WIN_HOOKS_JQ_JAVA"
  else
    # shellcheck source=/dev/null
    (. "$WIN_HOOKS_JQ_JAVA")
  fi
}
