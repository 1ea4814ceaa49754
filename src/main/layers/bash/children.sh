# shellcheck shell=bash disable=SC2154
# Starts the project's tests, linters and builds without win-hooks in their environment. A bash script
# sees to that itself, but sh, make and Python's UTF-8 mode cannot. WIN_HOOKS_CHILDREN lists the
# programs that the hook uses for such work, and each becomes a function.

# An interpreter may also run the plugin's own code, so its first operand decides.
win_hooks_works_on_project() {
  local name=$1
  shift
  case $name in
    python* | py | sh | node) ;;
    timeout | env | nohup | xargs)
      while (($#)) && [[ \?${WIN_HOOKS_CHILDREN-} != *\?"$1"\?* ]]; do shift; done
      (($#)) && win_hooks_works_on_project "$@"
      return
      ;;
    *)
      ! win_hooks_is_own_file "$PWD/x"
      return
      ;;
  esac
  while [[ ${1-} == -[!cem]* ]]; do shift; done
  if [[ ${1-} == -m ]]; then
    [[ \?${WIN_HOOKS_CHILDREN-} == *\?"${2-}"\?* ]]
  else
    [[ -f ${1-} ]] && ! win_hooks_is_own_file "$1"
  fi
}

win_hooks_start_child() {
  if win_hooks_works_on_project "$@"; then
    (
      win_hooks_leave
      exec "$@"
    )
  else
    command "$@"
  fi
}

win_hooks_split "${WIN_HOOKS_CHILDREN-}"
for win_hooks_item in "${win_hooks_items[@]}"; do
  declare -F -- "$win_hooks_item" >/dev/null ||
    eval "function $win_hooks_item { win_hooks_start_child $win_hooks_item \"\$@\"; }"
done
unset win_hooks_item
