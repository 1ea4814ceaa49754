# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# The bash layer. Bash reads it before every script, through BASH_ENV. The plugin's own scripts get
# their mends. For any other script, it takes win-hooks out of the environment.

# `bash -x` is to trace the script alone.
{ win_hooks_trace=${-//[!x]/} && set +x; } 2>/dev/null

# A function that runs during the script prefixes its variables, because `local` fails on a name that the script has
# made read-only.

# Puts the items of a list variable, each of which ends in "?", into the array win_hooks_items.
win_hooks_split() {
  local win_hooks_rest=$1
  win_hooks_items=()
  while [[ $win_hooks_rest == *\?* ]]; do
    win_hooks_items+=("${win_hooks_rest%%\?*}")
    win_hooks_rest=${win_hooks_rest#*\?}
  done
}

# Whether the running script is an item of a list.
win_hooks_is_listed() {
  local item
  win_hooks_split "$1"
  for item in "${win_hooks_items[@]}"; do
    [[ ! $0 -ef $item ]] || return 0
  done
  return 1
}

# win_hooks_says WORD [PATTERN]: whether the plugin's scripts use what a costly mend is for. PlainWords.java lists
# those words for a hook. For a skill's script there is no list, so its own text is searched for the pattern.
win_hooks_says() {
  [[ \?${WIN_HOOKS_WORDS-} == *\?"$1"\?* ]] || [[ -z ${WIN_HOOKS_WORDS+listed} && ${win_hooks_text-} == *${2-\?\?\?}* ]]
}

# On success, win_hooks_own is the folder that holds the file.
win_hooks_is_own_file() {
  local win_hooks_path=${1//\\//}
  [[ $win_hooks_path == /* || $win_hooks_path == [A-Za-z]:/* ]] || win_hooks_path=$PWD/$win_hooks_path
  win_hooks_split "${WIN_HOOKS_OWN-}"
  for win_hooks_own in "${win_hooks_items[@]}"; do
    [[ ($win_hooks_path != "$win_hooks_own"/* || $win_hooks_path == */../*) && ! $win_hooks_path -ef $win_hooks_own ]] || return 0
  done
  # One folder can be spelled C:/a, /c/a or /tmp/a, so the script's parents are compared as files.
  win_hooks_path=${win_hooks_path%/*}
  for _ in {1..16}; do
    for win_hooks_own in "${win_hooks_items[@]}"; do
      [[ ! $win_hooks_path/ -ef $win_hooks_own ]] || return 0
    done
    [[ $win_hooks_path == */* ]] || break
    if [[ $win_hooks_path == *..* ]]; then win_hooks_path+=/..; else win_hooks_path=${win_hooks_path%/*}; fi
  done
  return 1
}

# A stand-in, or a launcher such as npx that is given one of the plugin's scripts.
win_hooks_only_starts_another() {
  local word
  [[ $0 != */session_hooks/* && $0 != *[_-]hooks/tools/* ]] || return 0
  for word; do
    [[ ! $word =~ \.(py|[cm]?[jt]s)$ ]] || ! win_hooks_is_own_file "$word" || return 0
  done
  return 1
}

win_hooks_leave() {
  local win_hooks_entry win_hooks_rest=$PATH: win_hooks_kept='' win_hooks_name
  while [[ -n $win_hooks_rest ]]; do
    win_hooks_entry=${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
    [[ $win_hooks_entry == *[_-]hooks/tools/* ]] || win_hooks_kept+=$win_hooks_entry:
  done
  PATH=${win_hooks_kept%:}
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
  if [[ ${BASH_ENV-} == '${WIN_HOOKS_DIR}/bash/layer' ]]; then
    BASH_ENV=${WIN_HOOKS_USER_BASH_ENV-}
    [[ -n $BASH_ENV ]] || unset BASH_ENV
  fi
  [[ -z ${WIN_HOOKS_PROJECT_DIR-} ]] || CLAUDE_PROJECT_DIR=$WIN_HOOKS_PROJECT_DIR
  win_hooks_split "${WIN_HOOKS_ADDED-}"
  for win_hooks_name in "${win_hooks_items[@]}" "${!WIN_HOOKS_@}"; do unset "$win_hooks_name"; done
}

# Sets a variable that is unset, for the plugin's code only.
win_hooks_default() {
  [[ -n ${!1-} ]] || export "$1=$2" WIN_HOOKS_ADDED+="$1?"
}

# Adds the stand-ins and the variables of Unix. Those for missing programs come last, so that a real one takes over.
win_hooks_furnish() {
  local tools=$WIN_HOOKS_DIR/tools
  [[ $tools != ?:/* ]] || { tools=${tools,} && tools=/${tools:0:1}${tools:2}; }
  PATH=$tools/first:$PATH:${WIN_HOOKS_PATH:+${WIN_HOOKS_PATH//\?/:}}$tools/last
  # The Python stand-in adds the layer to a PYTHONPATH that the script has set.
  if win_hooks_says pythonpath PYTHONPATH=; then export WIN_HOOKS_LATE_PYTHONPATH=1 PATH=$tools/late:$PATH; fi
  [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]] || return 0
  # Without a locale, sed counts bytes and grep -P refuses to run.
  [[ -n ${LC_ALL-}${LC_CTYPE-} ]] || win_hooks_default LANG C.UTF-8
  win_hooks_default USER "${USERNAME-}"
  # To tar, the C: of an archive's path is a host.
  win_hooks_default TAR_OPTIONS --force-local
  # Git Bash would turn an argument such as /review into a path.
  if [[ -z ${MSYS2_ARG_CONV_EXCL-} && -n ${WIN_HOOKS_NO_PATHS-} ]]; then
    win_hooks_default MSYS2_ARG_CONV_EXCL "${WIN_HOOKS_NO_PATHS//\?/;}"
  fi
}

# A tool call lists all plugins. From here on, the process belongs to the one in win_hooks_own.
win_hooks_enter_plugin() {
  export WIN_HOOKS_OWN=$win_hooks_own\? WIN_HOOKS_SPELLING=mixed
  [[ \?${WIN_HOOKS_WINDOWS_WAYS-} != *\?"$win_hooks_own"\?* ]] || WIN_HOOKS_SPELLING=windows
  unset WIN_HOOKS_TOOL_CALL WIN_HOOKS_WINDOWS_WAYS
  win_hooks_furnish
}

# Whether a function may be defined in the place of a program. look_up.sh needs their names.
win_hooks_may_shadow() {
  ! declare -F -- "$1" >/dev/null && win_hooks_shadowed+=" $1 "
}

# False when the script's caller has made a PATH that hides programs, as a test of "jq is missing" does.
win_hooks_has_usual_path() {
  [[ :${PATH-}: == *:/usr/bin:* || ${PATH-} == *[_-]hooks/tools/* ]]
}

# Bun reads no NODE_OPTIONS, so the plugin's script gets the Node layer as an option. BUN_OPTIONS would also reach
# every program that is compiled with Bun, such as Claude Code.
win_hooks_start_bun() {
  local win_hooks_run=()
  [[ ${1-} != run ]] || { win_hooks_run=(run) && shift; }
  if [[ ${1-} =~ \.[cm]?[jt]sx?$ && -f $1 && ${WIN_HOOKS_LAYERS-} == *node* ]] && win_hooks_is_own_file "$1"; then
    win_hooks_run+=(--preload "$WIN_HOOKS_DIR/node/layer.cjs")
  fi
  command bun "${win_hooks_run[@]}" "$@"
}

win_hooks_apply_mends() {
  local win_hooks_item

  # Includes: bash/mends/*

  ! win_hooks_is_listed "${WIN_HOOKS_SH_SCRIPTS-}" || set -o posix
}

win_hooks_user_file=${WIN_HOOKS_USER_BASH_ENV-}
win_hooks_script_arguments=("$@")
# Inline code, as after bash -c, belongs to whoever started it: the plugin, or in a tool call Claude.
if [[ -n ${win_hooks_in_wrapper-}${BASH_EXECUTION_STRING+inline} || $- == *s* ]]; then
  if [[ -z ${WIN_HOOKS_TOOL_CALL-} ]]; then
    [[ -z ${win_hooks_in_wrapper-} ]] || win_hooks_furnish
    [[ ${WIN_HOOKS_LAYERS-} != *bash* ]] || win_hooks_apply_mends
  fi
elif win_hooks_only_starts_another "$@" && [[ $0 == *[_-]hooks/* ]]; then
  : # A stand-in needs no mend.
elif win_hooks_is_own_file "$0"; then
  [[ ! -f $0 ]] || IFS= read -r -N 262144 win_hooks_text <"$0" || :
  [[ -z ${WIN_HOOKS_TOOL_CALL-} ]] || win_hooks_enter_plugin
  win_hooks_apply_mends
elif ! win_hooks_only_starts_another "$@"; then
  win_hooks_leave
  unset -f win_hooks_split win_hooks_is_listed win_hooks_says win_hooks_is_own_file win_hooks_leave win_hooks_default
  unset -f win_hooks_furnish win_hooks_enter_plugin win_hooks_may_shadow win_hooks_start_bun win_hooks_apply_mends
  unset -f win_hooks_has_usual_path
fi
unset win_hooks_items win_hooks_own win_hooks_script_arguments win_hooks_text
unset -f win_hooks_only_starts_another

# The user's own file. The wrapper's shell has read it already. Bash would expand its name too.
if [[ -n $win_hooks_user_file && -z ${win_hooks_in_wrapper-} ]]; then
  eval "win_hooks_user_file=\"${win_hooks_user_file//\"/\\\"}\""
  [[ $win_hooks_user_file != \~/* ]] || win_hooks_user_file=$HOME${win_hooks_user_file#\~}
  # shellcheck source=/dev/null
  [[ ! -f $win_hooks_user_file ]] || . "$win_hooks_user_file"
fi
unset win_hooks_user_file win_hooks_in_wrapper
if [[ -n ${win_hooks_trace-} ]]; then unset win_hooks_trace && set -x; else unset win_hooks_trace; fi
