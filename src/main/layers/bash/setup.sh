# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# Needs: bash/layer.sh
# The functions with which a wrapper sets up its hook. run-hook.cmd has set win_hooks_dir.

# A hook may start Claude Code, whose own hooks must not inherit this one's set-up.
[[ -z ${WIN_HOOKS_DIR-} ]] || ! declare -F win_hooks_leave >/dev/null || win_hooks_leave

export WIN_HOOKS_DIR=$win_hooks_dir
if [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]] && [[ $win_hooks_dir == /?/* ]]; then
  WIN_HOOKS_DIR=${win_hooks_dir:1:1}:${win_hooks_dir:2}
fi
WIN_HOOKS_OWN=${WIN_HOOKS_DIR%/*}
export WIN_HOOKS_OWN="${WIN_HOOKS_OWN%/.claude-plugin}?"
[[ -z ${CLAUDE_PLUGIN_DATA-} ]] || WIN_HOOKS_OWN+="${CLAUDE_PLUGIN_DATA//\\//}?"

# In exec form each argument comes with "= " in front. The space makes Claude Code quote it, and
# Git Bash expands no pattern in a quoted argument.
[[ ${1-} != '= '* ]] || set -- "${@#= }"
win_hooks_arguments=("$@")

# Sets win_hooks_path to $1 with its drive written as /c. PATH cannot hold the colon of C:/.
win_hooks_posix_path() {
  win_hooks_path=${1//\\//}
  [[ $win_hooks_path == [A-Za-z]:/* ]] || return 0
  win_hooks_path=${win_hooks_path,}
  win_hooks_path=/${win_hooks_path:0:1}${win_hooks_path:2}
}

win_hooks_stand_in() {
  win_hooks_posix_path "$WIN_HOOKS_DIR"
  PATH=$win_hooks_path/tools/$1:$PATH
}

win_hooks_default() {
  [[ -n ${!1-} ]] || export "$1=$2" WIN_HOOKS_ADDED+="$1?"
}

win_hooks_add_git_tools() {
  local system
  [[ :$PATH: != *:/usr/bin:* ]] || return 0
  PATH=/usr/bin:$PATH
  # As Git's bin/bash.exe does. The folder is ucrt64 from Git 2.56 on, and clangarm64 on ARM.
  for system in mingw64 ucrt64 clangarm64; do
    [[ ! -d /$system/bin ]] || export PATH=/$system/bin:$PATH MSYSTEM=${MSYSTEM:-${system^^}}
  done
}

win_hooks_use_slashes() {
  local name
  for name in CLAUDE_PLUGIN_ROOT CLAUDE_PLUGIN_DATA CLAUDE_PROJECT_DIR; do
    [[ -z ${!name-} ]] || export "$name=${!name//\\//}"
  done
}

win_hooks_keep_all_arguments() {
  export MSYS2_ARG_CONV_EXCL='*'
}

# The arguments are the names of the server's own variables. Both lists match by prefix.
win_hooks_keep_server_values() {
  local word
  for word; do
    export MSYS2_ENV_CONV_EXCL="${MSYS2_ENV_CONV_EXCL:+$MSYS2_ENV_CONV_EXCL;}$word="
  done
  for word in "${win_hooks_arguments[@]}"; do
    if [[ ($word == /?* || $word == *[=:]/*) && $word != *\;* && ! -e $word ]]; then
      export MSYS2_ARG_CONV_EXCL="${MSYS2_ARG_CONV_EXCL:+$MSYS2_ARG_CONV_EXCL;}$word"
    fi
  done
}

win_hooks_use_utf8() {
  win_hooks_default PYTHONUTF8 1
  PYTHONUTF8=1
  [[ -z ${PYTHONIOENCODING-} ]] || PYTHONIOENCODING=utf-8
}

# Without a locale, sed counts bytes and grep -P refuses to run.
win_hooks_use_utf8_locale() {
  [[ -n ${LC_ALL-}${LC_CTYPE-} ]] || win_hooks_default LANG C.UTF-8
}

# The arguments are the starts of words such as /review, which Git Bash would turn into paths.
win_hooks_keep_words() {
  local IFS=\;
  if [[ -z ${MSYS2_ARG_CONV_EXCL-} ]]; then
    win_hooks_default MSYS2_ARG_CONV_EXCL "$*"
  elif [[ $MSYS2_ARG_CONV_EXCL != \* ]]; then
    MSYS2_ARG_CONV_EXCL+=";$*"
  fi
}

win_hooks_respell_project() {
  [[ -n ${CLAUDE_PROJECT_DIR-} ]] || return 0
  export WIN_HOOKS_PROJECT_DIR=$CLAUDE_PROJECT_DIR
  win_hooks_posix_path "$CLAUDE_PROJECT_DIR"
  CLAUDE_PROJECT_DIR=$win_hooks_path
}

# For a script that puts these into PATH, where the colon of C:/ would split them.
win_hooks_respell_root() {
  local name
  for name in CLAUDE_PLUGIN_ROOT CLAUDE_PLUGIN_DATA; do
    [[ -n ${!name-} ]] || continue
    win_hooks_posix_path "${!name}"
    export "$name=$win_hooks_path"
  done
}

win_hooks_skip_without() {
  command -v -- "$1" >/dev/null || exit 0
}

win_hooks_load_layers() {
  if [[ ${WIN_HOOKS_LAYERS-} == *python* && -z ${WIN_HOOKS_LATE_PYTHONPATH-} ]]; then
    win_hooks_separator=:
    [[ $WIN_HOOKS_DIR == /* ]] || win_hooks_separator=\;
    export PYTHONPATH=$WIN_HOOKS_DIR/python${PYTHONPATH:+$win_hooks_separator$PYTHONPATH}
  fi
  if [[ ${WIN_HOOKS_LAYERS-} == *node* ]]; then
    export NODE_OPTIONS="--require \"$WIN_HOOKS_DIR/node/layer.cjs\"${NODE_OPTIONS:+ $NODE_OPTIONS}"
  fi
  [[ -z ${BASH_ENV-} ]] || export WIN_HOOKS_USER_BASH_ENV=$BASH_ENV
  # Bash expands this text itself. A path in its place would be expanded too, "$" and all.
  export BASH_ENV='${WIN_HOOKS_DIR}/bash/layer'
  # The command runs in this shell, so it gets the mends as well.
  win_hooks_in_wrapper=1
  # shellcheck source=/dev/null
  . "$WIN_HOOKS_DIR/bash/layer"
  return 0
}
