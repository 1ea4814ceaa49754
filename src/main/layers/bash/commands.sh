# shellcheck shell=bash disable=SC2154
# Makes a command run another program, such as python3 for /usr/bin/python3. Each item of
# WIN_HOOKS_COMMANDS is NAME=PROGRAM, and win-hooks puts only plain words there.
win_hooks_split "${WIN_HOOKS_COMMANDS-}"
for win_hooks_item in "${win_hooks_items[@]}"; do
  declare -F -- "${win_hooks_item%=*}" >/dev/null ||
    eval "function ${win_hooks_item%=*} { command ${win_hooks_item##*=} \"\$@\"; }"
done
unset win_hooks_item
