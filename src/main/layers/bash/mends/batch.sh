# shellcheck shell=bash
# Starts a batch file with its arguments intact.
# cmd.exe expands the variable once, so a percent sign in an argument stays text.
win_hooks_batch() {
  local line=\"${1//\//\\}\" argument
  shift
  for argument; do
    [[ -n $argument && $argument != *[!A-Za-z0-9_./:\\@+-]* ]] || argument=\"${argument//\"/\"\"}\"
    line+=" $argument"
  done
  WIN_HOOKS_LINE=$line MSYS2_ENV_CONV_EXCL=WIN_HOOKS_LINE MSYS2_ARG_CONV_EXCL='/d;/v;/c' \
    exec "${COMSPEC:-cmd}" /d /v:off /c %WIN_HOOKS_LINE%
}
