# shellcheck shell=bash disable=SC2317
# Exit code 2 blocks. The fallback would run with no input left, and let the call through.
python3() {
  command python3 "$@"
  local status=$?
  ((status != 2)) || trap 'exit 2' EXIT
  return "$status"
}
