# shellcheck shell=bash
# A script runs what it looks up without quotes, as in $(which jq). The path of a stand-in may hold
# a space, so `which` answers with the bare name, as `command -v` does for a function.
which() {
  if [[ $# == 1 && -f $WIN_HOOKS_DIR/tools/$1/$1 ]] && declare -F -- "$1" >/dev/null; then
    echo "$1"
  else
    command which "$@"
  fi
}
