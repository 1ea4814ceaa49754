# shellcheck shell=bash disable=SC2154,SC2317,SC2329
# Git checks a symbolic link out as a text file that holds the target's relative path.

# A script that is such a link runs as its target.
if [[ ${win_hooks_text-} == [A-Za-z0-9_.]* && $win_hooks_text != *[!A-Za-z0-9_./@+-]* && -f ${0%/*}/$win_hooks_text ]]; then
  [[ $0 -ef ${0%/*}/$win_hooks_text ]] || exec bash "${0%/*}/$win_hooks_text" "${win_hooks_script_arguments[@]}"
fi

# A script that sources a link runs its one line as a command, so that line becomes a function. Each item of
# WIN_HOOKS_LINKS is LINE*TARGET.
win_hooks_split "${WIN_HOOKS_LINKS-}"
for win_hooks_item in "${win_hooks_items[@]}"; do
  printf -v win_hooks_item 'function %s { . %q; }' "${win_hooks_item%%\**}" "${win_hooks_item#*\*}"
  eval "$win_hooks_item"
done

# A folder on the way to a library may be such a link too.
win_hooks_source_through_link() {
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
if win_hooks_says linked-folder; then
  source() { win_hooks_source_through_link "$@"; }
  function . { win_hooks_source_through_link "$@"; }
fi
