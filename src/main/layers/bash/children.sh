# shellcheck shell=bash disable=SC2154
# Starts the project's builds and sh scripts without win-hooks in their environment. Bash, Python and
# Node see to that themselves. WIN_HOOKS_CHILDREN lists the other programs that the hook uses for such
# work, and each becomes a function.

win_hooks_works_on_project() {
  local name=$1
  shift
  case $name in
    sh)
      while [[ ${1-} == -[!c]* ]]; do shift; done
      [[ -f ${1-} ]] && ! win_hooks_is_own_file "$1"
      ;;
    timeout | env | nohup | xargs)
      while (($#)) && [[ \?${WIN_HOOKS_CHILDREN-} != *\?"$1"\?* ]]; do shift; done
      (($#)) && win_hooks_works_on_project "$@"
      ;;
    *) ! win_hooks_is_own_file "$PWD/x" ;;
  esac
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
