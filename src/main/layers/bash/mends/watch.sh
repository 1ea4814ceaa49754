# shellcheck shell=bash disable=SC2016
# Two mends have to look before each command, since any command may have set PATH or made a virtual environment.
# With -T, functions and subshells run the trap too. Passing "$_" on keeps its value.
win_hooks_watches=()
! win_hooks_says search-path '[!A-Z_]PATH=' || win_hooks_watches+=(win_hooks_mend_path)
if win_hooks_says venv venv && ! win_hooks_says venv-scripts Scripts; then win_hooks_watches+=(win_hooks_check_venvs); fi

win_hooks_watch() {
  local - win_hooks_one
  set +euf
  for win_hooks_one in "${win_hooks_watches[@]}"; do "$win_hooks_one"; done
  return 0
} 2>/dev/null

if ((${#win_hooks_watches[@]})); then
  set -T
  trap 'win_hooks_watch "$_"' DEBUG
fi
