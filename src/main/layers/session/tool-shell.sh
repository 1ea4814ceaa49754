# shellcheck shell=bash disable=SC2034,SC2329
# Claude Code reads this before each call of the Bash tool, and each inline command. It adds python3 and
# jq where they are missing. Only a call that names a plugin, or is made inside one, gets the loaders of the
# layers, and those act on that plugin's files alone.

win_hooks_dir=${BASH_SOURCE[0]%/*}
if [[ -d $win_hooks_dir/bin ]]; then
  win_hooks_text=$win_hooks_dir/bin
  if [[ $win_hooks_text == [A-Za-z]:/* ]]; then
    win_hooks_text=${win_hooks_text,}
    win_hooks_text=/${win_hooks_text:0:1}${win_hooks_text:2}
  fi
  PATH=$win_hooks_text:$PATH
fi

# The arguments are a plugin's folder, its spelling of paths, and the words that name it.
win_hooks_plugin() {
  local word
  for word in "${@:3}"; do
    if [[ $win_hooks_text == *"$word"[!A-Za-z0-9_-]* ]]; then
      win_hooks_named+=$1\?
      [[ $2 != windows ]] || export WIN_HOOKS_WINDOWS_WAYS+=$1\?
      return 0
    fi
  done
}

# What Claude typed comes after the first "eval".
win_hooks_text=${BASH_EXECUTION_STRING-} win_hooks_named=
win_hooks_text="${win_hooks_text#*' eval '} $PWD/"
win_hooks_text=${win_hooks_text//\\//}
# shellcheck source=/dev/null
. "$win_hooks_dir/plugins"
if [[ -n $win_hooks_named ]]; then
  # shellcheck source=/dev/null
  . "$win_hooks_dir/tool-call"
  WIN_HOOKS_OWN=$win_hooks_named
fi
unset -f win_hooks_plugin
unset win_hooks_dir win_hooks_text win_hooks_named
