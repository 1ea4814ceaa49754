# shellcheck shell=bash
# A script runs what it looks up without quotes, so it must get a name and not a path with a space.
which() { if [[ $# == 1 ]] && declare -F -- "$1" >/dev/null; then echo "$1"; else command which "$@"; fi; }
export -f which
