# shellcheck shell=bash
# Git Bash numbers its processes itself, so its `kill` does not know the pid that a Node or Python
# program reports. Where the builtin finds no such process, this looks among the native ones.

kill() {
  local win_hooks_signal=TERM win_hooks_skip=0 win_hooks_pid win_hooks_status=1
  case ${1-} in
    -s | -n) win_hooks_signal=${2-} win_hooks_skip=2 ;;
    -l | -L) win_hooks_skip=$# ;;
    --) ;;
    -*) win_hooks_signal=${1#-} win_hooks_skip=1 ;;
  esac
  local win_hooks_pids=("${@:win_hooks_skip+1}") win_hooks_others=("${@:1:win_hooks_skip}")
  for win_hooks_pid in "${win_hooks_pids[@]}"; do
    if ! win_hooks_kill_native "$win_hooks_signal" "$win_hooks_pid"; then
      win_hooks_others+=("$win_hooks_pid")
    else
      win_hooks_status=0
    fi
  done
  if ((win_hooks_status)); then
    builtin kill "$@"
  elif [[ ${win_hooks_others[*]:win_hooks_skip} == *[!-]* ]]; then
    # As with the builtin, one signalled process makes the call a success.
    builtin kill "${win_hooks_others[@]}" || true
  fi
}

# Succeeds if PID is a native process and no process of Git Bash, and SIGNAL was delivered.
#
# The pid of a Git Bash process that has ended can equal an unrelated native one. So this script's
# own jobs and Windows' services never count, and only a process that is surely the plugin's is ended.
win_hooks_kill_native() {
  local win_hooks_signal=${1^^} win_hooks_pid=$2 win_hooks_row
  [[ $win_hooks_pid == [1-9]* && $win_hooks_pid != *[!0-9]* && ${#win_hooks_pid} -le 10 && ! -e /proc/$win_hooks_pid ]] || return 1
  ((win_hooks_pid % 4 == 0 && (win_hooks_pid < $$ || win_hooks_pid > ${!:-0}))) || return 1
  case ${win_hooks_signal#SIG} in
    0 | 1 | 2 | 3 | 9 | 15 | HUP | INT | QUIT | KILL | TERM) ;;
    *) return 1 ;;
  esac
  if [[ $win_hooks_signal == 0 ]] && win_hooks_started_by_bash "$win_hooks_pid"; then return 0; fi
  win_hooks_native_row "$win_hooks_pid" || return 1
  case $win_hooks_row in
    */cmd | */powershell) ;;
    *:/windows/* | *\ /?/windows/*) return 1 ;;
  esac
  [[ $win_hooks_signal != 0 ]] || return 0
  win_hooks_runs_own_file "$win_hooks_pid" || return 1
  # Not `/usr/bin/kill -f`, which succeeds when it has done nothing.
  "${SYSTEMROOT:-C:/Windows}/System32/taskkill.exe" -f -pid "$win_hooks_pid" </dev/null >/dev/null 2>&1
}

# Whether the native process in the caller's $win_hooks_row is one of the plugin's programs, or bash has started it with
# one of the plugin's files.
win_hooks_runs_own_file() {
  local - win_hooks_file win_hooks_native win_hooks_word
  set +f
  [[ ! $win_hooks_row =~ [a-z]:/.* ]] || ! win_hooks_is_own_file "${BASH_REMATCH[0]}" || return 0
  for win_hooks_file in /proc/[1-9]*/winpid; do
    builtin read -r win_hooks_native 2>/dev/null <"$win_hooks_file" || continue
    [[ $win_hooks_native == "$1" ]] || continue
    while IFS= builtin read -r -d '' win_hooks_word; do
      [[ ! -f $win_hooks_word ]] || ! win_hooks_is_own_file "$win_hooks_word" || return 0
    done 2>/dev/null <"${win_hooks_file%/*}/cmdline"
  done
  return 1
}

# Git Bash knows the native pid of each program that it has started. Asking it starts no process,
# and starting `ps` on a busy machine can take longer than a short-lived program runs.
win_hooks_started_by_bash() {
  local - win_hooks_file win_hooks_native win_hooks_program
  set +f
  for win_hooks_file in /proc/[1-9]*/winpid; do
    read -r win_hooks_native 2>/dev/null <"$win_hooks_file" || continue
    [[ $win_hooks_native == "$1" ]] || continue
    # Git Bash's own programs have a native pid too, but no script means that one.
    read -r win_hooks_program 2>/dev/null <"${win_hooks_file%/*}/exename" || :
    [[ ${win_hooks_program-} != /usr/bin/* ]]
    return
  done
  return 1
}

# Sets the caller's $win_hooks_row to the row of `ps -W` for a native pid.
# It ends in the program's path, in lower case, with slashes and without ".exe".
win_hooks_native_row() {
  local win_hooks_pattern="^[A-Z ] *[0-9]+ +[0-9]+ +[0-9]+ +$1 .*[/\\]"
  while IFS= read -r win_hooks_row; do
    [[ $win_hooks_row =~ $win_hooks_pattern ]] || continue
    win_hooks_row=${win_hooks_row,,}
    win_hooks_row=${win_hooks_row//\\//}
    win_hooks_row=${win_hooks_row%.exe}
    return 0
  done < <(exec /usr/bin/ps -W 2>/dev/null)
  return 1
}
