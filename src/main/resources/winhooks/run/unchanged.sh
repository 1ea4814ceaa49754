# shellcheck shell=bash disable=SC2154,SC2168
# What the last run saw, as checks that use builtins only. It runs inside a function.
local text

differs() { win_hooks_differs+=" $1"; }

# Reads no more than it expects, however the file has grown.
holds() {
  text=
  IFS= read -r -u 9 -N "$2" text 9<"$1"
  [[ ${text//$'\r'/} == "$3" && (-n $3 || -e $1) ]]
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
