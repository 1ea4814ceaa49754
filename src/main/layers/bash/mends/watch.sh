# shellcheck shell=bash disable=SC2016
# Two mends have to look before each command, since any command may have set PATH or made a virtual environment.
# With -T, functions and subshells run the trap too. Passing "$_" on keeps its value.
win_hooks_watches=()
! win_hooks_says search-path '[!A-Z_]PATH=' || win_hooks_watches+=(win_hooks_mend_path)
if win_hooks_says venv venv && ! win_hooks_says venv-scripts Scripts; then win_hooks_watches+=(win_hooks_check_venvs); fi

win_hooks_run_watches() {
  local - win_hooks_one
  set +euf
  for win_hooks_one in "${win_hooks_watches[@]}"; do "$win_hooks_one"; done
}

win_hooks_watch() {
  win_hooks_run_watches || :
  # With -T, the script's own trap would also run in each function that it calls, and clean up too early.
  case $BASH_COMMAND in
    set\ -*T* | *functrace*) win_hooks_script_traces=1 ;;
    trap\ *RETURN* | trap\ *DEBUG*) [[ -n ${win_hooks_script_traces-} ]] || set +T ;;
  esac
} 2>/dev/null

if ((${#win_hooks_watches[@]})); then
  win_hooks_script_traces=${-//[!T]/}
  set -T
  trap 'win_hooks_watch "$_"' DEBUG
fi
