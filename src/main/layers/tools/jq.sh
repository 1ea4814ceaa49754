#!/bin/bash
# The jq on the PATH, for callers that cannot see the bash function: sh, xargs, Python and Node.

set +aeuvx -f
# After `env -i`, these are gone.
if [[ -z ${WIN_HOOKS_JQ-}${WIN_HOOKS_JQ_JAVA-} ]]; then
  : # VARIABLES
fi
shopt -u nocasematch
win_hooks_self=${BASH_SOURCE[0]//\\//}
[[ $win_hooks_self == */* ]] || win_hooks_self=./$win_hooks_self
# shellcheck source=/dev/null
. "${win_hooks_self%/*}/../../bash/jq" || exit 127
# shellcheck disable=SC2034
win_hooks_start='exec'
win_hooks_jq "$@"
