# shellcheck shell=bash disable=SC2034,SC2153,SC2154,SC2329
# Claude Code reads this before each call of the Bash tool, and each inline command. $1 is the project. It adds
# python3 and jq where they are missing. Only a call that names a plugin or a skill, or is made inside one, gets
# the loaders of the layers, and those act on that one's files alone.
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
      [[ $2 != windows ]] || win_hooks_ways+=$1\?
      return 0
    fi
  done
}

# Skills outside plugins are not listed: skills/NAME in the call is looked up for the user, and in the project $1.
win_hooks_skills() {
  local rest=$win_hooks_typed name folder
  while [[ $rest == *skills/* ]]; do
    rest=${rest#*skills/}
    name=${rest%%[!A-Za-z0-9_.-]*}
    [[ $name != ?(.|..) && \?$win_hooks_ignored != *\?"$name"\?* ]] || continue
    for folder in "${win_hooks_dir%/*/*}/skills/$name" "${1:-$PWD}/.claude/skills/$name"; do
      [[ ! -d $folder ]] || win_hooks_named+=$folder\?
    done
  done
}

# What Claude typed comes after the first "eval".
win_hooks_typed=${BASH_EXECUTION_STRING-} win_hooks_named='' win_hooks_ways=''
win_hooks_typed="${win_hooks_typed#*' eval '} $PWD/"
win_hooks_typed=${win_hooks_typed//\\//}
# VARIABLES
win_hooks_skills "${1-}"

if [[ -n $win_hooks_named ]]; then
  # shellcheck source=/dev/null
  . "$win_hooks_dir/world" tool-call WIN_HOOKS_TOOL_CALL=1 "WIN_HOOKS_OWN=$win_hooks_named" \
    "WIN_HOOKS_WINDOWS_WAYS=$win_hooks_ways"
  # A call that sets PYTHONPATH drops the Python layer. The stand-in adds it again.
  if [[ $win_hooks_typed == *PYTHONPATH=* ]]; then
    win_hooks_typed=${WIN_HOOKS_DIR,}
    export WIN_HOOKS_LATE_PYTHONPATH=1 PATH=/${win_hooks_typed:0:1}${win_hooks_typed:2}/tools/late:$PATH
  fi
  if [[ ${BASH_EXECUTION_STRING-} == *'bun '* ]] && hash bun 2>/dev/null; then
    bun() { win_hooks_start_bun "$@"; }
  fi
  # Started as sh, bash reads no layer. So a plugin's script gets bash, which the layer puts into POSIX mode.
  sh() {
    if [[ -f ${1-} ]] && win_hooks_is_own_file "$1"; then
      WIN_HOOKS_SH_SCRIPTS=$1\? bash "$@"
    else
      command sh "$@"
    fi
  }
fi
unset -f win_hooks_plugin win_hooks_skills
unset win_hooks_dir win_hooks_typed win_hooks_named win_hooks_ways win_hooks_ignored
