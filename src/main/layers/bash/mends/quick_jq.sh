# shellcheck shell=bash
# As a function, jq answers plain look-ups without a process. The stand-in on the PATH does the same, more slowly.
if [[ -n ${WIN_HOOKS_JQ-}${WIN_HOOKS_JQ_JAVA-} ]] && win_hooks_says jq jq && win_hooks_has_usual_path && win_hooks_may_shadow jq; then
  # shellcheck source=/dev/null
  . "$WIN_HOOKS_DIR/bash/jq"
fi
