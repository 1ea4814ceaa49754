# shellcheck shell=bash disable=SC2154,SC2329
# Git may have checked the plugin out with CRLF. Bash ignores that in a script, but `read`, `mapfile` and `cat`
# keep the carriage returns of a list such as patterns.txt. This drops them, for the plugin's own files only.

win_hooks_read() {
  local win_hooks_status=0 win_hooks_name=${*: -1}
  # shellcheck disable=SC2162 # The script chooses the options.
  builtin read "$@" || win_hooks_status=$?
  [[ $# != 0 && $win_hooks_name == [A-Za-z_]* && $win_hooks_name != *[!A-Za-z0-9_]* ]] || win_hooks_name=REPLY
  if [[ ${!win_hooks_name-} == *$'\r' ]] && win_hooks_reads_own_file; then
    printf -v "$win_hooks_name" %s "${!win_hooks_name%$'\r'}"
  fi
  return "$win_hooks_status"
}

win_hooks_mapfile() {
  if win_hooks_reads_own_file; then
    local win_hooks_lines=''
    IFS= builtin read -r -d '' win_hooks_lines || :
    win_hooks_lines=${win_hooks_lines//$'\r\n'/$'\n'}
    builtin mapfile "$@" <<<"${win_hooks_lines%$'\n'}"
  else
    builtin mapfile "$@"
  fi
}

win_hooks_cat() {
  local win_hooks_content win_hooks_rest
  # Git converts every line of a text file, and no binary file. `read` succeeds only at a NUL or at its
  # limit, past which bash would be slower than cat.
  if [[ $# == 1 && -f $1 && $1 != *.bat && $1 != *.cmd && $1 != *.ps1 ]] && win_hooks_is_checked_out "$1" &&
    ! IFS= builtin read -r -d '' -n 65536 win_hooks_content <"$1"; then
    win_hooks_rest=${win_hooks_content//$'\r\n'/}
    if [[ $win_hooks_content == *$'\n'* && $win_hooks_rest != *$'\n'* ]]; then
      printf %s "${win_hooks_content//$'\r\n'/$'\n'}"
      return
    fi
  fi
  command cat "$@"
}

# What lies in the data folder was not checked out by Git.
win_hooks_is_checked_out() {
  win_hooks_is_own_file "$1" && [[ ! $win_hooks_own -ef ${CLAUDE_PLUGIN_DATA-} ]]
}

# Starting readlink is slow, so the answer for the latest file is kept.
win_hooks_reads_own_file() {
  [[ -s /dev/stdin && -f /dev/stdin ]] || return 1
  if [[ ! /dev/stdin -ef ${win_hooks_input-} ]]; then
    win_hooks_input=$(readlink /proc/self/fd/0) || return 1
    win_hooks_input_is_own=
    ! win_hooks_is_own_file "$win_hooks_input" || win_hooks_input_is_own=1
  fi
  [[ -n ${win_hooks_input_is_own-} ]]
}

# A script that has CRLF was checked out so, and the plugin's other text files with it.
if [[ ${win_hooks_text-} == *$'\r\n'* ]]; then
  read() { win_hooks_read "$@"; }
  mapfile() { win_hooks_mapfile "$@"; }
  readarray() { win_hooks_mapfile "$@"; }
  if win_hooks_says cat 'cat ["$]' && win_hooks_may_shadow cat; then cat() { win_hooks_cat "$@"; }; fi
fi
