# shellcheck shell=bash disable=SC2154,SC2329
# Starts the project's builds and sh scripts without win-hooks in their environment. Bash, Python and
# Node see to that themselves.
win_hooks_start_outside() {
  (
    win_hooks_leave
    exec "$@"
  )
}

win_hooks_start_build() {
  if win_hooks_is_own_file "$PWD/x"; then command "$@"; else win_hooks_start_outside "$@"; fi
}

win_hooks_start_timeout() {
  local win_hooks_word
  for win_hooks_word; do
    if [[ \?${WIN_HOOKS_BUILD_TOOLS-} == *\?"$win_hooks_word"\?* ]]; then
      win_hooks_start_build timeout "$@"
      return
    fi
  done
  command timeout "$@"
}

# Started as sh, bash reads no layer. So the plugin's script gets bash, which the layer puts into POSIX mode.
win_hooks_start_sh() {
  if [[ ! -f ${1-} ]]; then
    command sh "$@"
  elif win_hooks_is_own_file "$1"; then
    WIN_HOOKS_SH_SCRIPTS=$1\? bash "$@"
  else
    win_hooks_start_outside sh "$@"
  fi
}

# As a function, a background job would get another process id than its program.
if ! win_hooks_says job '$!' && win_hooks_may_shadow sh; then
  sh() { win_hooks_start_sh "$@"; }
  if win_hooks_says bun 'bun ' && hash bun 2>/dev/null && win_hooks_may_shadow bun; then
    bun() { win_hooks_start_bun "$@"; }
  fi
  win_hooks_split "${WIN_HOOKS_BUILD_TOOLS-}"
  for win_hooks_item in "${win_hooks_items[@]}"; do
    ! win_hooks_may_shadow "$win_hooks_item" ||
      eval "function $win_hooks_item { win_hooks_start_build $win_hooks_item \"\$@\"; }"
  done
  if ((${#win_hooks_items[@]})) && [[ -x /usr/bin/timeout ]] && win_hooks_may_shadow timeout; then
    timeout() { win_hooks_start_timeout "$@"; }
  fi
fi
