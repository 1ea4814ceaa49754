# shellcheck shell=bash disable=SC2034
# A session's BASH_ENV. Bash reads it once, before a command that Claude Code has started. If that command
# has a wrapper, the wrapper runs in its place. Either way, the command's children see none of this.

win_hooks_session=${BASH_SOURCE[0]%/*}
win_hooks_folders=${WIN_HOOKS_REDIRECTS-}
BASH_ENV=${WIN_HOOKS_SESSION_BASH_ENV-}
[[ -n $BASH_ENV ]] || unset BASH_ENV
unset WIN_HOOKS_REDIRECTS WIN_HOOKS_SESSION_BASH_ENV
# Only our own handlers ask whether the mod has run.
[[ ${BASH_EXECUTION_STRING-} == *'}/hooks/run-hook.cmd" '* || -n ${RUN_HOOK_FILE-} ]] ||
  unset WIN_HOOKS_SESSION WIN_HOOKS_JAVA_RAN

# The mod sets the loaders of Python and Node while a PowerShell call names a plugin.
if [[ -n ${WIN_HOOKS_TOOL_CALL-} ]]; then
  win_hooks_in_wrapper=1 WIN_HOOKS_USER_BASH_ENV=${BASH_ENV-}
  # shellcheck source=/dev/null
  . "$win_hooks_session/bash/layer"
  if [[ -n ${CLAUDE_PROJECT_DIR-} ]]; then
    # This is a hook that happens to start at the same time.
    win_hooks_leave
  else
    # shellcheck disable=SC2016
    export WIN_HOOKS_USER_BASH_ENV BASH_ENV='${WIN_HOOKS_DIR}/bash/layer'
    unset win_hooks_session win_hooks_folders
    # shellcheck source=/dev/null
    . "$WIN_HOOKS_DIR/bash/layer"
    return 0
  fi
fi

if [[ -n ${BASH_ENV-} ]]; then
  # Bash would expand the name of the user's own file too.
  eval "win_hooks_file=\"${BASH_ENV//\"/\\\"}\""
  # shellcheck source=/dev/null disable=SC2154
  [[ ! -f $win_hooks_file ]] || . "$win_hooks_file"
fi

if [[ -n ${BASH_EXECUTION_STRING-} ]]; then
  # Claude Code puts "bash" in front of a command whose first word ends in .sh, and the mod puts a space
  # after that of the status line.
  win_hooks_command=$BASH_EXECUTION_STRING win_hooks_wrapper=
  while [[ $win_hooks_command == *' ' ]]; do win_hooks_command=${win_hooks_command% }; done
  win_hooks_as_declared=${win_hooks_command#bash }
  win_hooks_files=()
  if [[ -n ${CLAUDE_PLUGIN_ROOT-} ]]; then
    win_hooks_files=("$CLAUDE_PLUGIN_ROOT"/{_hooks,_win-hooks,.claude-plugin/_hooks}/redirects)
    win_hooks_files+=("${win_hooks_session%/*}"/plugins/*/redirects)
  fi
  while [[ $win_hooks_folders == *\?* ]]; do
    win_hooks_files+=("${win_hooks_folders%%\?*}/redirects")
    win_hooks_folders=${win_hooks_folders#*\?}
  done
  for win_hooks_file in "${win_hooks_files[@]}"; do
    # A plugin may ship a _hooks of its own. Ours has a ledger.
    [[ -f $win_hooks_file && -f ${win_hooks_file%/*}/win-hooks.json ]] || continue
    # shellcheck source=/dev/null
    . "$win_hooks_file"
    if [[ -z $win_hooks_wrapper && $win_hooks_as_declared != "$win_hooks_command" ]]; then
      # shellcheck source=/dev/null
      win_hooks_command=$win_hooks_as_declared . "$win_hooks_file"
    fi
    if [[ -f ${win_hooks_file%/*}/$win_hooks_wrapper ]]; then
      # shellcheck source=/dev/null
      . "${win_hooks_file%/*}/run-hook.cmd" "$win_hooks_wrapper"
    fi
  done
fi
unset win_hooks_session win_hooks_folders win_hooks_file win_hooks_files
unset win_hooks_command win_hooks_as_declared win_hooks_wrapper
