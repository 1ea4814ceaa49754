# shellcheck shell=bash disable=SC2154
# Git Bash would rewrite a server's arguments and variables that look like paths. Both lists match by prefix.
win_hooks_keep_server_values() {
  local word
  win_hooks_split "${WIN_HOOKS_SERVER_VALUES-}"
  for word in "${win_hooks_items[@]}"; do
    export MSYS2_ENV_CONV_EXCL="${MSYS2_ENV_CONV_EXCL:+$MSYS2_ENV_CONV_EXCL;}$word="
  done
  for word in "${win_hooks_arguments[@]}"; do
    if [[ ($word == /?* || $word == *[=:]/*) && $word != *\;* && ! -e $word ]]; then
      export MSYS2_ARG_CONV_EXCL="${MSYS2_ARG_CONV_EXCL:+$MSYS2_ARG_CONV_EXCL;}$word"
    fi
  done
}
