# shellcheck shell=bash disable=SC2034
# BASH_ENV while hooks run whose declaration names no wrapper. If the command that Claude Code has started has a
# wrapper, that runs in its place. Either way, the command's children see none of this.
win_hooks_folders=${WIN_HOOKS_REDIRECTS-}
BASH_ENV=${WIN_HOOKS_SESSION_BASH_ENV-}
[[ -n $BASH_ENV ]] || unset BASH_ENV
unset WIN_HOOKS_REDIRECTS WIN_HOOKS_SESSION_BASH_ENV

if [[ -n ${BASH_ENV-} ]]; then
  # Bash would expand the name of the user's own file too.
  eval "win_hooks_file=\"${BASH_ENV//\"/\\\"}\""
  # shellcheck disable=SC2154
  [[ $win_hooks_file != \~/* ]] || win_hooks_file=$HOME${win_hooks_file#\~}
  # shellcheck source=/dev/null
  [[ ! -f $win_hooks_file ]] || . "$win_hooks_file"
fi

if [[ -n ${BASH_EXECUTION_STRING-} ]]; then
  win_hooks_files=()
  [[ -z ${CLAUDE_PLUGIN_ROOT-} ]] ||
    win_hooks_files=("$CLAUDE_PLUGIN_ROOT"/{_hooks,_win-hooks,.claude-plugin/_hooks}/redirects)
  while [[ $win_hooks_folders == *\?* ]]; do
    win_hooks_files+=("${win_hooks_folders%%\?*}/redirects")
    win_hooks_folders=${win_hooks_folders#*\?}
  done
  win_hooks_wrapper=
  for win_hooks_file in "${win_hooks_files[@]}"; do
    # A plugin may ship a _hooks of its own. Ours has a ledger.
    [[ -f $win_hooks_file && -f ${win_hooks_file%/*}/win-hooks.json ]] || continue
    # Claude Code puts "bash" in front of a command whose first word ends in .sh.
    for win_hooks_command in "$BASH_EXECUTION_STRING" "${BASH_EXECUTION_STRING#bash }"; do
      # shellcheck source=/dev/null
      [[ -n $win_hooks_wrapper ]] || . "$win_hooks_file"
    done
    if [[ -f ${win_hooks_file%/*}/$win_hooks_wrapper ]]; then
      # shellcheck source=/dev/null
      . "${win_hooks_file%/*}/run-hook.cmd" "$win_hooks_wrapper"
    fi
  done
fi
unset win_hooks_folders win_hooks_file win_hooks_files win_hooks_command win_hooks_wrapper
