# shellcheck shell=bash disable=SC2154
# A virtual environment has Scripts/python.exe on Windows, where scripts expect bin/python. They also
# exec it and test it with -x, which no function can catch, so the environment gets a real bin.
win_hooks_venvs=()

win_hooks_fill_bin() {
  local win_hooks_venv=$1 win_hooks_program win_hooks_name win_hooks_new=() win_hooks_marker='# Written by win-hooks, format 4.'
  [[ -d $win_hooks_venv/bin ]] || mkdir -- "$win_hooks_venv/bin" || return
  for win_hooks_program in "$win_hooks_venv"/Scripts/*.exe python3.exe; do
    win_hooks_name=${win_hooks_program##*/} win_hooks_program=${win_hooks_program##*/}
    [[ $win_hooks_name != python3.exe ]] || win_hooks_program=python.exe
    [[ ! -e $win_hooks_venv/bin/${win_hooks_name%.exe} ]] || continue
    win_hooks_new+=("$win_hooks_venv/bin/${win_hooks_name%.exe}")
    # shellcheck disable=SC2016
    printf '#!/bin/bash\n%s\nexec "${0%%/*}/../Scripts/"%q "$@"\n' "$win_hooks_marker" "$win_hooks_program" >"${win_hooks_new[-1]}"
  done
  ((${#win_hooks_new[@]} == 0)) || chmod +x -- "${win_hooks_new[@]}"
  # This file is written last, so its time says when bin was filled.
  # shellcheck disable=SC2016
  printf '%s\n. "${BASH_SOURCE[0]%%/*}/../Scripts/activate"\n' "$win_hooks_marker" >|"$win_hooks_venv/bin/activate"
  # restore reads this list to remove the folder again.
  [[ $win_hooks_venv == /* || $win_hooks_venv == [A-Za-z]:* ]] || win_hooks_venv=$PWD/$win_hooks_venv
  [[ -f $WIN_HOOKS_DIR/venvs ]] || printf '%s\n' "$win_hooks_marker" >"$WIN_HOOKS_DIR/venvs"
  printf '%s\n' "$win_hooks_venv" >>"$WIN_HOOKS_DIR/venvs"
}

# Notes each folder whose bin the next command names. Only text and plain variables are expanded, which is safe.
win_hooks_note_venvs() {
  local - IFS=$' \t\n=:;' win_hooks_word
  set -f
  for win_hooks_word in ${BASH_COMMAND//[\"\']/}; do
    [[ $win_hooks_word/ == *?/bin/* ]] || continue
    win_hooks_word=$win_hooks_word/
    win_hooks_word=${win_hooks_word%/bin/*}
    [[ $win_hooks_word == +([A-Za-z0-9_./~-]|\$[A-Za-z_]|\$\{+([A-Za-z0-9_])\}) ]] || continue
    eval "win_hooks_word=$win_hooks_word"
    [[ " ${win_hooks_venvs[*]} " == *" $win_hooks_word "* ]] || win_hooks_venvs+=("$win_hooks_word")
  done
}

win_hooks_check_venvs() {
  local win_hooks_venv win_hooks_line=
  [[ $BASH_COMMAND != */bin* ]] || win_hooks_note_venvs
  for win_hooks_venv in "${win_hooks_venvs[@]}"; do
    [[ -f $win_hooks_venv/pyvenv.cfg && $win_hooks_venv/Scripts -nt $win_hooks_venv/bin/activate ]] || continue
    # The project's own environment is never written to, nor a bin that someone else made.
    [[ ! $win_hooks_venv/.. -ef ${CLAUDE_PROJECT_DIR-} ]] || continue
    if [[ -f $win_hooks_venv/bin/activate ]]; then
      read -r win_hooks_line <"$win_hooks_venv/bin/activate"
      [[ $win_hooks_line == *win-hooks* ]] || continue
    fi
    win_hooks_fill_bin "$win_hooks_venv"
  done
}
