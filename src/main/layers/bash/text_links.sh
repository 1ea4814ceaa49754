# shellcheck shell=bash disable=SC2154
# Git checks a symbolic link out as a text file that holds the target's relative path. Each item of
# WIN_HOOKS_LINKS is LINK*TARGET.
win_hooks_split "${WIN_HOOKS_LINKS-}"
for win_hooks_item in "${win_hooks_items[@]}"; do
  win_hooks_link=${win_hooks_item%\**} win_hooks_target=${win_hooks_item#*\*}
  if [[ $0 -ef $win_hooks_link ]]; then
    exec bash "$win_hooks_target" "${win_hooks_script_arguments[@]}"
  fi
  # A script that sources the link runs its one line as a command, so that line becomes a function.
  IFS= read -r win_hooks_item <"$win_hooks_link" || :
  if [[ $win_hooks_item != *[!A-Za-z0-9_./@+-]* ]]; then
    printf -v win_hooks_target %q "$win_hooks_target"
    eval "function $win_hooks_item { . $win_hooks_target; }"
  fi
done
unset win_hooks_item win_hooks_link win_hooks_target
