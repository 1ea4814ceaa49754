# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# Sets up what every wrapped hook gets. run-hook.cmd has set win_hooks_dir and win_hooks_arguments.
#   . world KIND [NAME=VALUE]...
# KIND is hook, program (a hook that is one call of a program of Windows), server, or tool-call.
[[ -z ${win_hooks_inside-} ]] || return 0
win_hooks_kind=$1
shift

# Includes: bash/wrapper/*

# A hook may start Claude Code, whose own hooks must not inherit this one's set-up.
[[ -z ${WIN_HOOKS_DIR-} ]] || ! declare -F win_hooks_leave >/dev/null || win_hooks_leave

export WIN_HOOKS_DIR=$win_hooks_dir
if [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]] && [[ $win_hooks_dir == /?/* ]]; then
  WIN_HOOKS_DIR=${win_hooks_dir:1:1}:${win_hooks_dir:2}
fi
WIN_HOOKS_OWN=${WIN_HOOKS_DIR%/*}
export WIN_HOOKS_OWN="${WIN_HOOKS_OWN%/.claude-plugin}?"
[[ -z ${CLAUDE_PLUGIN_DATA-} ]] || WIN_HOOKS_OWN+="${CLAUDE_PLUGIN_DATA//\\//}?"

# VARIABLES
(($# == 0)) || export "${@?}"
[[ -z ${WIN_HOOKS_FOR_POWERSHELL-} ]] || win_hooks_present_as_bash

if [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]]; then
  # In exec form, bash starts without Git's tools on the PATH, and with backslashes in these folders.
  if [[ :$PATH: != *:/usr/bin:* ]]; then
    PATH=/usr/bin:$PATH
    # As Git's bin/bash.exe does. The folder is ucrt64 from Git 2.56 on, and clangarm64 on ARM.
    for win_hooks_item in mingw64 ucrt64 clangarm64; do
      [[ ! -d /$win_hooks_item/bin ]] || export PATH=/$win_hooks_item/bin:$PATH MSYSTEM=${MSYSTEM:-${win_hooks_item^^}}
    done
  fi
  # While this is set, Python's and Node's home folder follows a HOME that a script has changed.
  [[ ! ${HOME-} -ef ${USERPROFILE-} ]] || export WIN_HOOKS_PROFILE=$USERPROFILE
  for win_hooks_item in {CLAUDE_,}PLUGIN_{ROOT,DATA} CLAUDE_PROJECT_DIR; do
    [[ -z ${!win_hooks_item-} ]] || export "$win_hooks_item=${!win_hooks_item//\\//}"
  done
fi
# A hook in the user's settings may name a script in whichever project is open.
WIN_HOOKS_OWN=${WIN_HOOKS_OWN//'<project>'/"${CLAUDE_PROJECT_DIR:-$PWD}"}
[[ $win_hooks_kind != program || ${WIN_HOOKS_SPELLING-} != posix ]] || WIN_HOOKS_SPELLING=mixed

# A script that sets or reads PYTHONPATH must not meet our folder in it. The Python stand-in adds that later.
if [[ ${WIN_HOOKS_LAYERS-} == *python* && ${WIN_HOOKS_WORDS-} != *pythonpath* ]]; then
  win_hooks_item=:
  [[ $WIN_HOOKS_DIR == /* ]] || win_hooks_item=\;
  export PYTHONPATH=$WIN_HOOKS_DIR/python${PYTHONPATH:+$win_hooks_item$PYTHONPATH}
fi
if [[ ${WIN_HOOKS_LAYERS-} == *node* ]]; then
  export NODE_OPTIONS="--require \"$WIN_HOOKS_DIR/node/layer.cjs\"${NODE_OPTIONS:+ $NODE_OPTIONS}"
fi
if [[ ${WIN_HOOKS_LAYERS-} == *bash* ]]; then
  [[ -z ${BASH_ENV-} ]] || export WIN_HOOKS_USER_BASH_ENV=$BASH_ENV
  # Bash expands this text itself. A path in its place would be expanded too, "$" and all.
  export BASH_ENV='${WIN_HOOKS_DIR}/bash/layer'
fi

# The command runs in this shell, so it gets the stand-ins and the mends as well.
win_hooks_in_wrapper=1
# shellcheck source=/dev/null
. "$WIN_HOOKS_DIR/bash/layer"

# A hook that is only a call of a missing program ends in silence.
[[ -z ${WIN_HOOKS_NEEDS-} ]] || command -v -- "$WIN_HOOKS_NEEDS" >/dev/null || exit 0

case $win_hooks_kind in
  server)
    win_hooks_keep_server_values
    declare -F win_hooks_exec >/dev/null || win_hooks_exec() { exec "$@"; }
    ;;
  hook)
    [[ -z ${WIN_HOOKS_SPELLING-} ]] || win_hooks_respell
    win_hooks_relay_output
    ;;
esac
return 0
