# shellcheck shell=bash disable=SC2317,SC2329
# For the command `python3 guard.py || python guard.py`. Exit code 2 blocks, but the second run would
# find no input left, and let the call through.
[[ -z ${win_hooks_in_wrapper-} ]] || python3() {
  command python3 "$@"
  local status=$?
  ((status != 2)) || trap 'exit 2' EXIT
  return "$status"
}
