# shellcheck shell=bash disable=SC2154,SC2329
# Programs that a script names in a way that fails on Windows.

# Such as /usr/bin/python3. win-hooks lists those that are missing there, and that run by their name.
win_hooks_split "${WIN_HOOKS_UNIX_PATHS-}"
for win_hooks_item in "${win_hooks_items[@]}"; do
  eval "function $win_hooks_item { ${win_hooks_item##*/} \"\$@\"; }"
done

# After a byte-order mark, bash runs a script's first line as a command. Define it as one that does nothing.
for win_hooks_item in '#' '#!/bin/bash' '#!/bin/sh' '#!/usr/bin/env' '#!/usr/bin/bash'; do
  eval "function "$'\xef\xbb\xbf'"$win_hooks_item { :; }"
done

# PY=$(command -v python3) may hold a space, at which $PY a.py splits. Its first piece becomes a function that
# puts the path together again.
win_hooks_rejoin() {
  local win_hooks_path=$1
  shift
  while [[ ! -f $win_hooks_path ]] && (($#)); do
    win_hooks_path+=" $1"
    shift
  done
  "$win_hooks_path" "$@"
}
for win_hooks_item in "${PATH%%/tools/first:*}" "${WIN_HOOKS_PYTHON-}"; do
  [[ $win_hooks_item == ?:/* ]] || win_hooks_item=${win_hooks_item##*:}
  if [[ $win_hooks_item == *' '* && ${win_hooks_item%% *} != *[\$\`\'\"\\\(\)\;\&\|\<\>=\{\}\[\]\*\#]* ]]; then
    eval "function ${win_hooks_item%% *} { win_hooks_rejoin ${win_hooks_item%% *} \"\$@\"; }"
  fi
done

# Bash finds no .cmd file by its bare name, and no program whose installer left the PATH alone.
win_hooks_find_elsewhere() {
  local win_hooks_rest win_hooks_folder
  win_hooks_mend_path
  win_hooks_found=$(type -P -- "$1") && return
  win_hooks_rest=$PATH:
  while [[ -n $win_hooks_rest ]]; do
    win_hooks_folder=${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
    for win_hooks_found in "$win_hooks_folder/$1".{cmd,bat}; do
      [[ $win_hooks_folder != /* || ! -f $win_hooks_found ]] || return 0
    done
  done
  for win_hooks_found in {"${LOCALAPPDATA:-/none}/Programs","${PROGRAMFILES:-/none}"}/"$1"{,/bin}/"$1.exe"; do
    [[ ! -f $win_hooks_found ]] || return 0
  done
  return 1
}

# Replaces this shell with a program, wherever that lies.
win_hooks_exec() {
  local win_hooks_found=$1
  [[ $1 == */* ]] || hash -- "$1" 2>/dev/null || win_hooks_find_elsewhere "$1" || win_hooks_found=$1
  if [[ $win_hooks_found != "$1" && ($win_hooks_found == *.cmd || $win_hooks_found == *.bat) ]]; then
    win_hooks_batch "$(/usr/bin/cygpath -m -- "$win_hooks_found")" "${@:2}"
  fi
  exec "$win_hooks_found" "${@:2}"
}

declare -F command_not_found_handle >/dev/null || command_not_found_handle() {
  local win_hooks_found
  ! win_hooks_find_elsewhere "$1" || win_hooks_exec "$@"
  printf '%s: line %s: %s: command not found\n' "${BASH_SOURCE[1]:-$0}" "${BASH_LINENO[0]}" "$1" >&2
  return 127
}
