# shellcheck shell=bash disable=SC2154
# A native jq is faster, so it takes over as soon as there is one.
win_hooks_rest=$PATH:
while [[ -n $win_hooks_rest ]]; do
  win_hooks_folder=${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
  if [[ $win_hooks_folder == /* && $win_hooks_folder != *[_-]hooks/bin && -x $win_hooks_folder/jq ]]; then
    exec "$win_hooks_folder/jq" "$@"
  fi
done
for win_hooks_folder in "${win_hooks_jq_folders[@]}"; do
  [[ ! -x $win_hooks_folder/jq ]] || exec "$win_hooks_folder/jq" "$@"
done

if [[ ! -x $win_hooks_java ]]; then
  # shellcheck source=/dev/null
  . "$win_hooks_home/find-java"
  if ! win_hooks_find_java; then
    echo 'jq: the stand-in of win-hooks needs Java 17. Run: winget install jqlang.jq' >&2
    exit 127
  fi
fi
