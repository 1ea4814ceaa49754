# shellcheck shell=bash
# Runs the stand-ins in WIN_HOOKS_UNLISTED, which are not on the PATH. So `command -v` still fails and
# the author's own fallback runs, while a call that has no fallback works too.
command_not_found_handle() {
  if [[ \?${WIN_HOOKS_UNLISTED-} == *\?"$1"\?* ]]; then
    exec "$WIN_HOOKS_DIR/tools/$1/$1" "${@:2}"
  fi
  echo "${BASH_SOURCE[1]:-$0}: line ${BASH_LINENO[0]}: $1: command not found" >&2
  return 127
}
