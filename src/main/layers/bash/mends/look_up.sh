# shellcheck shell=bash disable=SC2016,SC2329
# A script may test, link or exec what $(command -v jq) prints. So where one of our functions stands in the place
# of a program, a look-up still prints the program's file.
if win_hooks_says look-up '$(command -v'; then
  command() {
    if [[ $# == 2 && $1 == -v && ${win_hooks_shadowed-} == *" $2 "* ]] && builtin type -P -- "$2"; then return; fi
    builtin command "$@"
  }
fi
if win_hooks_says type-look-up '$(type -p'; then
  type() {
    if [[ $# == 2 && $1 == -p && ${win_hooks_shadowed-} == *" $2 "* ]]; then set -- -P "$2"; fi
    builtin type "$@"
  }
fi
