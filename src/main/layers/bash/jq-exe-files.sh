# shellcheck shell=bash disable=SC2154
# Turns the file arguments in win_hooks_words into paths that jq.exe can open.

win_hooks_jq_open_files() {
  local win_hooks_i win_hooks_role win_hooks_path
  for win_hooks_i in "${!win_hooks_words[@]}"; do
    win_hooks_role=${win_hooks_roles[win_hooks_i]} win_hooks_path=${win_hooks_words[win_hooks_i]}
    case $win_hooks_role in
      input) [[ $win_hooks_flags != *R* ]] || win_hooks_role=raw-input ;;
      filter) [[ $win_hooks_flags == *f* ]] || continue ;;
      joined-file) win_hooks_path=${win_hooks_path#-L} ;;
      file | raw-file) ;;
      *) continue ;;
    esac
    case $win_hooks_role:$win_hooks_path in
      *input:- | *input:/dev/stdin | *input:/dev/fd/0 | *input:/proc/self/fd/0) win_hooks_path=- ;;
      *:/dev/null) win_hooks_path=NUL ;;
      *) win_hooks_jq_copy_if_needed && win_hooks_jq_windows_path || return ;;
    esac
    [[ $win_hooks_role != joined-file ]] || win_hooks_path=-L$win_hooks_path
    win_hooks_words[win_hooks_i]=$win_hooks_path
  done
}

# jq.exe cannot open a pipe of Git Bash, and reads CRLF in a file as LF, even with -b.
win_hooks_jq_copy_if_needed() {
  local win_hooks_source=$win_hooks_path win_hooks_head
  [[ -r $win_hooks_source && ! -d $win_hooks_source ]] || return 0
  if [[ -f $win_hooks_source && $win_hooks_source != /@(dev|proc)/* ]]; then
    [[ $win_hooks_role == raw-* ]] || return 0
    IFS='' read -r -N 65536 win_hooks_head <"$win_hooks_source"
    [[ $win_hooks_head == *$'\r\n'* ]] || return 0
  fi
  win_hooks_jq_new_file || return
  # Git Bash cannot always open /dev/stdin by name.
  if [[ $win_hooks_source == /dev/stdin ]]; then
    win_hooks_jq_copy >>"$win_hooks_path"
  else
    win_hooks_jq_copy <"$win_hooks_source" >>"$win_hooks_path"
  fi
}

win_hooks_jq_copy() {
  if [[ $win_hooks_role == raw-* ]]; then win_hooks_jq_protect_cr; else /bin/cat; fi
}

# Writes CRLF as CR CR LF, which jq.exe reads as CRLF.
win_hooks_jq_protect_cr() {
  /bin/sed -b -z 's/\r\n/\r\r\n/g'
}

# Creates an empty file, to be removed after the call, as win_hooks_path.
win_hooks_jq_new_file() {
  local -
  set -o noclobber
  win_hooks_path=/tmp/win-hooks-jq.$BASHPID.${#win_hooks_temporary[@]}
  while [[ -e $win_hooks_path ]]; do win_hooks_path+=x; done
  : >"$win_hooks_path" && win_hooks_temporary+=("$win_hooks_path")
}

# Converts win_hooks_path. The two usual kinds of path need no cygpath, which is a process.
win_hooks_jq_windows_path() {
  local win_hooks_guess=''
  case $win_hooks_path in
    /[A-Za-z]/*) win_hooks_guess=${win_hooks_path:1:1}:${win_hooks_path:2} ;;
    /tmp/*) win_hooks_guess=${LOCALAPPDATA-}/Temp${win_hooks_path#/tmp} ;;
    /*) ;;
    *) return 0 ;;
  esac
  if [[ $win_hooks_guess == ?:* && ! -L $win_hooks_path && $win_hooks_guess -ef $win_hooks_path ]]; then
    win_hooks_path=$win_hooks_guess
  else
    win_hooks_path=$(/bin/cygpath -m -- "$win_hooks_path")
  fi
}
