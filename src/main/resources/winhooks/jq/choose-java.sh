# shellcheck shell=bash disable=SC2154
# The Java that win-hooks ran on may have been removed or updated since.
if [[ ! -x $win_hooks_java ]]; then
  # shellcheck source=/dev/null
  . "$win_hooks_home/find-java"
  if ! win_hooks_find_java; then
    echo 'jq: the stand-in of win-hooks needs Java 17. Run: winget install jqlang.jq' >&2
    exit 127
  fi
fi
