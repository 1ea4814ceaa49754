# shellcheck shell=bash disable=SC2034,SC2154
# Gives a hook the event's paths with slashes, as C:/a or as /c/a. For /c/a, it also gives Claude Code
# the paths in the hook's reply as Windows spells them.
#
# The JSON is not parsed. Inside a string every quote follows a backslash, so a quoted name after
# "{" or "," is always a real key, never part of a file's content.

win_hooks_respell() {
  local win_hooks_path mounted place
  win_hooks_path_filter=$WIN_HOOKS_DIR/bash/event_paths.pl
  if [[ $WIN_HOOKS_SPELLING == posix && ${WIN_HOOKS_LAYERS-} == *bash* ]]; then
    while builtin read -r mounted place _; do
      [[ $place != /tmp || $mounted != ?:/* ]] || printf -v WIN_HOOKS_TMP %b "${mounted//\\040/ }"
    done </proc/mounts
    win_hooks_path=${CLAUDE_PROJECT_DIR-}
    win_hooks_to_posix
    export WIN_HOOKS_TMP
    [[ -z $win_hooks_path ]] || export WIN_HOOKS_PROJECT_DIR=$CLAUDE_PROJECT_DIR CLAUDE_PROJECT_DIR=$win_hooks_path
    [[ ! -x /usr/bin/perl ]] || ! win_hooks_says reply || win_hooks_has_reply=1
  elif [[ $WIN_HOOKS_SPELLING == posix ]]; then
    WIN_HOOKS_SPELLING=mixed
  fi
  if win_hooks_says stdin || { win_hooks_says event && [[ $WIN_HOOKS_SPELLING != windows ]]; }; then
    win_hooks_respell_event "$WIN_HOOKS_SPELLING"
  fi
}

# Replaces standard input with the event in the spelling $1: mixed, posix, or windows, which changes
# nothing. That makes it a pipe of Git Bash's own, which /dev/stdin can open and Claude Code's is not.
# Starting a process is slow on Windows, so bash does a small event itself, and event_paths.pl any other.
win_hooks_respell_event() {
  local LC_ALL=C event='' spelling=${1:-posix}
  [[ ! -t 0 ]] || return 0
  if [[ ! -x /usr/bin/perl || ! -r $win_hooks_path_filter ]]; then
    # MinGit has no Perl. Bash does an event of any size then, only more slowly.
    IFS= read -r -N 999999999 event 2>/dev/null || :
    [[ -z $event ]] || { win_hooks_respell_fields && exec <<<"${event%$'\n'}"; }
    return 0
  fi
  if ! IFS= read -r -N 32768 event 2>/dev/null; then
    [[ -n $event ]] || return 0
    # A here-string starts no process, but it always ends in a newline, and before bash 5.1 it is a
    # file, where a hook may test for a pipe.
    if [[ $event == *$'\n' ]] && win_hooks_respell_fields && { exec <<<"${event%$'\n'}"; } 2>/dev/null; then
      [[ ! -p /dev/stdin ]] || return 0
      event=''
    fi
  fi
  exec < <(win_hooks_run_path_filter "$spelling" 3<<<"$event")
  # Waits until the filter has started. The hook may exit next, and Git Bash can deadlock when it
  # exits straight after a fork.
  read -r _ 2>/dev/null || true
  win_hooks_wait_for_jobs_only
}

# A bare `wait` in the hook's command would also wait for the event's writer, which waits for a reader.
win_hooks_wait_for_jobs_only() {
  # shellcheck disable=SC2317,SC2329 # The hook's command calls it.
  wait() {
    if (($#)); then
      builtin wait "$@"
      return
    fi
    local job IFS=$'\n'
    for job in $(jobs -p); do builtin wait "$job" || true; done
  }
}

win_hooks_run_path_filter() {
  unset PERL5OPT PERL5LIB PERLLIB
  exec /usr/bin/perl "$win_hooks_path_filter" "$1" 2>/dev/null
}

# Respells the path fields in the caller's $event. A field holds a string or a list of strings.
win_hooks_respell_fields() {
  local rest=$event space='[[:space:]]*' string='"(([^"\]|\\.)*)"' name list value before
  local field="[{,]$space\"($WIN_HOOKS_FILE_FIELDS|$WIN_HOOKS_PATH_FIELDS)\"$space:$space(\\[$space)?"
  [[ $spelling != windows ]] || return 0
  event=''
  while [[ $rest =~ $field ]]; do
    name=${BASH_REMATCH[1]} list=${BASH_REMATCH[2]} before=''
    win_hooks_copy_through "${BASH_REMATCH[0]}"
    while [[ $rest =~ ^$before$string ]]; do
      value=${BASH_REMATCH[1]}
      event+=${rest:0:${#BASH_REMATCH[0]}-${#value}-1}
      rest=${rest:${#BASH_REMATCH[0]}}
      win_hooks_respell_value
      event+=$value\"
      [[ -n $list ]] || break
      before=$space,$space
    done
  done
  event+=$rest
}

# Moves the caller's $rest to its $event, up to the end of the first TEXT in it. Goes piece by
# piece, because ${rest%%TEXT*} takes quadratic time: 0.14 s on 30 KB.
win_hooks_copy_through() {
  local piece
  while piece=${rest:0:1024+${#1}} && [[ $piece != *"$1"* && -n $rest ]]; do
    event+=${rest:0:1024}
    rest=${rest:1024}
  done
  piece=${piece%%"$1"*}$1
  event+=$piece
  rest=${rest:${#piece}}
}

# Respells the caller's $value, the JSON text of the field $name, if it is a Windows path.
win_hooks_respell_value() {
  local win_hooks_path=${value//\\\\//}
  # An escaped quote or control character is in no Windows path.
  [[ $win_hooks_path != *\\[!u]* ]] || return 0
  # \\?\C:\a is C:\a.
  [[ $value != \\\\\\\\\?\\\\[A-Za-z]:* ]] || win_hooks_path=${win_hooks_path:4}
  if [[ $win_hooks_path == [A-Za-z]:/* && $spelling == mixed ]]; then
    value=$win_hooks_path
  elif [[ $win_hooks_path == [A-Za-z]:/* ]]; then
    win_hooks_to_posix
    value=$win_hooks_path
  elif [[ $win_hooks_path == //[!/?.]* ]]; then
    value=$win_hooks_path
  elif [[ $win_hooks_path != /* && $win_hooks_path != *:* && \|$WIN_HOOKS_FILE_FIELDS\| == *\|"$name"\|* ]]; then
    value=$win_hooks_path
  fi
}
