# shellcheck shell=bash disable=SC2154,SC2168
# What the last run saw, as checks. No file's content stands here. It runs inside a function.
local text

differs() { win_hooks_differs+=" $1"; }

# The one process of a check. $1 stands for the list, so that a failure of another list is news.
contents() {
  text=$(sha256sum --check --quiet -- "$win_hooks_state/watch/checksums" </dev/null) ||
    differs "$1 ${text//$'\n'/ }"
}

# Older counts as changed too.
dated() { [[ ! $1 -nt $win_hooks_state/watch/$2 && ! $1 -ot $win_hooks_state/watch/$2 && -e $1 ]]; }

# What bash finds in place of $2 is noted too, so that a further change shows.
leads() {
  hash -- "$1"
  text=${BASH_CMDS[$1]-}
  [[ $text == "${2%.exe}" || $text -ef $2 ]] || ! differs "$text"
}

before() { printf -v text '%(%s)T' -1 && ((text < $1)); }
