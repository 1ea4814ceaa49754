# shellcheck shell=bash
# Starts a batch file with its arguments intact.
# cmd.exe expands the variable once, so a percent sign in an argument stays text.
win_hooks_batch() {
  local win_hooks_line=\"${1//\//\\}\" win_hooks_argument
  shift
  for win_hooks_argument; do
    [[ -n $win_hooks_argument && $win_hooks_argument != *[!A-Za-z0-9_./:\\@+-]* ]] || win_hooks_argument=\"${win_hooks_argument//\"/\"\"}\"
    win_hooks_line+=" $win_hooks_argument"
  done
  WIN_HOOKS_LINE=$win_hooks_line MSYS2_ENV_CONV_EXCL=WIN_HOOKS_LINE MSYS2_ARG_CONV_EXCL='/d;/v;/c' \
    exec "${COMSPEC:-cmd}" /d /v:off /c %WIN_HOOKS_LINE%
}
