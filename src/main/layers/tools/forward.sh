#!/bin/bash
# Needs: bash/batch.sh
# Starts an installed program that bash does not find by its name. Each item of WIN_HOOKS_FORWARD is
# NAME=PATH.
program=\?${WIN_HOOKS_FORWARD-}
program=${program#*\?"${0##*/}"=}
program=${program%%\?*}
if [[ ${program,,} == *.cmd || ${program,,} == *.bat ]]; then
  # shellcheck source=/dev/null
  . "$WIN_HOOKS_DIR/bash/batch"
  win_hooks_batch "$program" "$@"
fi
exec "$program" "$@"
