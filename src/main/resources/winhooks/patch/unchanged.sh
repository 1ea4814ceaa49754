# shellcheck shell=bash disable=SC2154,SC2168
# This runs inside a function, and returns when something has changed. It uses builtins only.
local text
# Reads no more than it expects, however the file has grown. A descriptor that is not open yet
# saves putting the old one back.
holds() {
  text=
  IFS= read -r -u 9 -N "$2" text 9<"$1"
  [[ ${text//$'\r'/} == "$3" ]]
}
# Quicker, but older bashes start a process for it. Final newlines do not count.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502)); then
  ours() { [[ $(<"$1") == "$3" ]]; }
else
  ours() { holds "$1" "$2" "$3"$'\n'; }
fi
# Older counts as changed too.
dated() { [[ ! $1 -nt $win_hooks_state/watch/$2 && ! $1 -ot $win_hooks_state/watch/$2 && -e $1 ]]; }
# Searching the PATH takes as long as reading ten files.
found() { [[ :$PATH: == *:"${2%/*}":* && -e $2 ]] || hash -- "$1"; }
leads() { hash "$1" && [[ ${BASH_CMDS[$1]} == "${2%.exe}" || ${BASH_CMDS[$1]} -ef $2 ]]; }
before() { printf -v text '%(%s)T' -1 && ((text < $1)); }
