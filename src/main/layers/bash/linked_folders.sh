# shellcheck shell=bash disable=SC2317
# A folder on the way to a library may be a link that Git checked out as a text file.
win_hooks_source() {
  local win_hooks_file=$1 win_hooks_rest=
  shift
  while [[ ! -e $win_hooks_file && $win_hooks_file == */* ]]; do
    win_hooks_rest=/${win_hooks_file##*/}$win_hooks_rest win_hooks_file=${win_hooks_file%/*}
  done
  if [[ -n $win_hooks_rest && -f $win_hooks_file ]]; then
    win_hooks_file=${win_hooks_file%/*}/$(<"$win_hooks_file")
  fi
  # shellcheck source=/dev/null
  builtin source "$win_hooks_file$win_hooks_rest" "$@"
}
source() { win_hooks_source "$@"; }
function . { win_hooks_source "$@"; }
