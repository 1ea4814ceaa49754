# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# The bash layer. Bash reads it before every script, through BASH_ENV. The plugin's own scripts get
# their mends. For any other script, it takes win-hooks out of the environment.

# Puts the items of a list variable, each of which ends in "?", into the array win_hooks_items.
win_hooks_split() {
  local rest=$1
  win_hooks_items=()
  while [[ $rest == *\?* ]]; do
    win_hooks_items+=("${rest%%\?*}")
    rest=${rest#*\?}
  done
}

# On success, win_hooks_own is the folder that holds the file.
win_hooks_is_own_file() {
  local path=${1//\\//}
  [[ $path == /* || $path == [A-Za-z]:/* ]] || path=$PWD/$path
  win_hooks_split "${WIN_HOOKS_OWN-}"
  for win_hooks_own in "${win_hooks_items[@]}"; do
    [[ ($path != "$win_hooks_own"/* || $path == */../*) && ! $path -ef $win_hooks_own ]] || return 0
  done
  # One folder can be spelled C:/a, /c/a or /tmp/a, so the script's parents are compared as files.
  path=${path%/*}
  for _ in {1..16}; do
    for win_hooks_own in "${win_hooks_items[@]}"; do
      [[ ! $path/ -ef $win_hooks_own ]] || return 0
    done
    [[ $path == */* ]] || break
    if [[ $path == *..* ]]; then path+=/..; else path=${path%/*}; fi
  done
  return 1
}

# A stand-in of the session, or a launcher such as npx that is given one of the plugin's scripts.
win_hooks_only_starts_another() {
  local word
  [[ $0 != */session_hooks/* ]] || return 0
  for word; do
    [[ ! $word =~ \.(py|[cm]?[jt]s)$ ]] || ! win_hooks_is_own_file "$word" || return 0
  done
  return 1
}

win_hooks_leave() {
  local entry rest=$PATH: kept='' name
  while [[ -n $rest ]]; do
    entry=${rest%%:*} rest=${rest#*:}
    [[ $entry == *[_-]hooks/tools/* ]] || kept+=$entry:
  done
  PATH=${kept%:}
  if [[ ${PYTHONPATH-} == *"$WIN_HOOKS_DIR/python"* ]]; then
    PYTHONPATH=${PYTHONPATH/"$WIN_HOOKS_DIR/python"[:;]/}
    PYTHONPATH=${PYTHONPATH%"$WIN_HOOKS_DIR/python"}
    [[ -n $PYTHONPATH ]] || unset PYTHONPATH
  fi
  if [[ ${NODE_OPTIONS-} == *"$WIN_HOOKS_DIR/node/"* ]]; then
    NODE_OPTIONS=${NODE_OPTIONS/"--require \"$WIN_HOOKS_DIR/node/layer.cjs\""/}
    NODE_OPTIONS=${NODE_OPTIONS# }
    [[ -n $NODE_OPTIONS ]] || unset NODE_OPTIONS
  fi
  BASH_ENV=${WIN_HOOKS_USER_BASH_ENV-}
  [[ -n $BASH_ENV ]] || unset BASH_ENV
  [[ -z ${WIN_HOOKS_PROJECT_DIR-} ]] || CLAUDE_PROJECT_DIR=$WIN_HOOKS_PROJECT_DIR
  win_hooks_split "${WIN_HOOKS_ADDED-}"
  for name in "${win_hooks_items[@]}" "${!WIN_HOOKS_@}"; do unset "$name"; done
}

# $1 is the text of a command or script. If it sets PYTHONPATH, that drops the Python layer. Python then starts
# through a stand-in, which adds the layer again.
win_hooks_keep_python_layer() {
  [[ $1 == *PYTHONPATH=* ]] || return 0
  local tools=$WIN_HOOKS_DIR/tools
  [[ $tools != ?:/* ]] || tools=/${tools:0:1}${tools:2}
  export WIN_HOOKS_LATE_PYTHONPATH=1 PATH=$tools/python:$tools/python3:$PATH
}

# A tool call lists all plugins. From here on, the process belongs to the one in win_hooks_own.
win_hooks_enter_plugin() {
  export WIN_HOOKS_OWN=$win_hooks_own\? WIN_HOOKS_SPELLING=mixed
  [[ \?${WIN_HOOKS_WINDOWS_WAYS-} != *\?"$win_hooks_own"\?* ]] || WIN_HOOKS_SPELLING=windows
  unset WIN_HOOKS_TOOL_CALL WIN_HOOKS_WINDOWS_WAYS
  [[ -n ${LANG-}${LC_ALL-}${LC_CTYPE-} ]] || export LANG=C.UTF-8 WIN_HOOKS_ADDED+='LANG?'
  [[ -n ${USER-} ]] || export USER=${USERNAME-} WIN_HOOKS_ADDED+='USER?'
  PATH=${WIN_HOOKS_SCRIPT_TOOLS-}$PATH
  ! win_hooks_read_script || win_hooks_keep_python_layer "$win_hooks_text"
}

# Puts the script's text into win_hooks_text. A mend that changes it sets win_hooks_changed, and then the text
# runs in place of the file. Fails for inline code.
win_hooks_read_script() {
  [[ -z ${win_hooks_in_wrapper-}${BASH_EXECUTION_STRING+inline} && -f $0 ]] || return 1
  [[ -n ${win_hooks_text-} ]] || IFS= read -r -d '' win_hooks_text <"$0" || :
}

win_hooks_apply_mends() {
  local item
  # This saves starting the Python stand-in. Bash forgets it when a script sets PATH.
  win_hooks_split "${WIN_HOOKS_PYTHON_NAMES-}"
  for item in "${win_hooks_items[@]}"; do
    [[ -n ${VIRTUAL_ENV-} || ! -x $WIN_HOOKS_PYTHON ]] || hash -p "$WIN_HOOKS_PYTHON" "$item"
  done
  win_hooks_split "${WIN_HOOKS_BASH_MENDS-}"
  for item in "${win_hooks_items[@]}"; do
    # shellcheck source=/dev/null
    [[ ! -f $WIN_HOOKS_DIR/bash/$item ]] || . "$WIN_HOOKS_DIR/bash/$item" || :
  done
  win_hooks_split "${WIN_HOOKS_SH_SCRIPTS-}"
  for item in "${win_hooks_items[@]}"; do
    [[ ! $0 -ef $item ]] || set -o posix
  done
}

win_hooks_user_file=${WIN_HOOKS_USER_BASH_ENV-}
win_hooks_script_arguments=("$@")
# Inline code, as after bash -c, belongs to whoever started it: the plugin, or in a tool call Claude.
if [[ -n ${win_hooks_in_wrapper-}${BASH_EXECUTION_STRING+inline} || $- == *s* ]]; then
  [[ -n ${WIN_HOOKS_TOOL_CALL-} ]] || win_hooks_apply_mends
elif win_hooks_is_own_file "$0"; then
  [[ -z ${WIN_HOOKS_TOOL_CALL-} ]] || win_hooks_enter_plugin
  win_hooks_apply_mends
elif ! win_hooks_only_starts_another "$@"; then
  win_hooks_leave
  unset -f win_hooks_split win_hooks_is_own_file win_hooks_leave win_hooks_enter_plugin win_hooks_apply_mends
  unset -f win_hooks_keep_python_layer
fi
unset win_hooks_items win_hooks_own win_hooks_script_arguments
unset -f win_hooks_only_starts_another win_hooks_read_script

# The user's own file. The wrapper's shell has read it already. Bash would expand its name too.
if [[ -n $win_hooks_user_file && -z ${win_hooks_in_wrapper-} ]]; then
  eval "win_hooks_user_file=\"${win_hooks_user_file//\"/\\\"}\""
  # shellcheck source=/dev/null
  [[ ! -f $win_hooks_user_file ]] || . "$win_hooks_user_file"
fi
unset win_hooks_user_file win_hooks_in_wrapper

if [[ -n ${win_hooks_changed-} ]]; then
  # Under eval, BASH_SOURCE names the file that holds the eval.
  win_hooks_text=${win_hooks_text//'${BASH_SOURCE[0]'/'${0'}
  win_hooks_text=${win_hooks_text//'${BASH_SOURCE'/'${0'}
  win_hooks_text=${win_hooks_text//'$BASH_SOURCE'/'${0}'}
  eval "unset win_hooks_text win_hooks_changed; $win_hooks_text"
  exit
fi
unset win_hooks_text
