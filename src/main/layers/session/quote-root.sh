# shellcheck shell=bash disable=SC2154,SC2329
# Claude Code puts a plugin's folder into a skill's commands as text. Where its author wrote no quotes, the space
# in C:/Users/Ann Lee splits it. Claude Code runs each command with eval, so this eval first quotes the folders
# in win_hooks_spaced.

eval() {
  unset -f eval
  local win_hooks_command=$* win_hooks_root win_hooks_before win_hooks_rest
  # Text after which no quote is open. Quotes that hold a substitution may nest, so nothing after them is changed.
  local win_hooks_closed=$'^([^\'"\\]|\\\\.|\'[^\']*\'|"([^"\\`$]|\\\\.|\\$[^("])*")*$'
  for win_hooks_root in "${win_hooks_spaced[@]}"; do
    win_hooks_before='' win_hooks_rest=$win_hooks_command
    while [[ $win_hooks_rest == *"$win_hooks_root"* ]]; do
      win_hooks_before+=${win_hooks_rest%%"$win_hooks_root"*}
      win_hooks_rest=${win_hooks_rest#*"$win_hooks_root"}
      # A here-document is data, and $'...' has other rules.
      if [[ $win_hooks_before != *'<<'* && $win_hooks_before != *\$\'* && $win_hooks_before =~ $win_hooks_closed ]]; then
        win_hooks_before+=\'${win_hooks_root//\'/\'\\\'\'}\'
      else
        win_hooks_before+=$win_hooks_root
      fi
    done
    win_hooks_command=$win_hooks_before$win_hooks_rest
  done
  builtin eval "set --; $win_hooks_command"
}
