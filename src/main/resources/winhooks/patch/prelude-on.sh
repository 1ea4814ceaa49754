# shellcheck shell=bash disable=SC2154,SC2016
# Bash reads this file before each of the hook's scripts. It expands the variable in the name itself.
if [[ -z ${BASH_ENV-} || $BASH_ENV == '$WIN_HOOKS_PRELUDE' ]]; then
  export WIN_HOOKS_PRELUDE=$win_hooks_dir/$win_hooks_name.env BASH_ENV='$WIN_HOOKS_PRELUDE'
fi
