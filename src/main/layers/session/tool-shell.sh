# shellcheck shell=bash disable=SC2034,SC2329
# Claude Code reads this before each call of the Bash tool, and each inline command. It adds python3 and
# jq where they are missing. Only a call that names a plugin, or is made inside one, gets the loaders of the
# layers, and those act on that plugin's files alone.

win_hooks_dir=${BASH_SOURCE[0]%/*}
if [[ -d $win_hooks_dir/bin ]]; then
  win_hooks_typed=$win_hooks_dir/bin
  if [[ $win_hooks_typed == [A-Za-z]:/* ]]; then
    win_hooks_typed=${win_hooks_typed,}
    win_hooks_typed=/${win_hooks_typed:0:1}${win_hooks_typed:2}
  fi
  PATH=$win_hooks_typed:$PATH
fi

# The arguments are a plugin's folder, its spelling of paths, and the words that name it.
win_hooks_plugin() {
  local word
  for word in "${@:3}"; do
    if [[ $win_hooks_typed == *"$word"[!A-Za-z0-9_-]* ]]; then
      win_hooks_named+=$1\?
      [[ $1 != *[\ \(]* || $win_hooks_typed != *[!\"]"$1"* ]] || win_hooks_spaced+=("$1")
      [[ $2 != windows ]] || export WIN_HOOKS_WINDOWS_WAYS+=$1\?
      return 0
    fi
  done
}

# What Claude typed comes after the first "eval".
win_hooks_typed=${BASH_EXECUTION_STRING-} win_hooks_named=''
win_hooks_typed="${win_hooks_typed#*' eval '} $PWD/"
win_hooks_typed=${win_hooks_typed//\\//}
# shellcheck source=/dev/null
. "$win_hooks_dir/plugins"
if [[ -n $win_hooks_named ]]; then
  # shellcheck source=/dev/null
  . "$win_hooks_dir/tool-call"
  WIN_HOOKS_OWN=$win_hooks_named
  win_hooks_keep_python_layer "$win_hooks_typed"
  # shellcheck source=/dev/null
  [[ -z ${win_hooks_spaced[*]-} ]] || . "$win_hooks_dir/quote-root"
  # Started as sh, bash reads no layer. So a plugin's script gets bash, which the layer puts into POSIX mode.
  sh() {
    if [[ -f ${1-} ]] && win_hooks_is_own_file "$1"; then
      WIN_HOOKS_SH_SCRIPTS=$1\? bash "$@"
    else
      command sh "$@"
    fi
  }
fi
unset -f win_hooks_plugin
unset win_hooks_dir win_hooks_typed win_hooks_named
