#!/bin/bash
# shellcheck disable=SC2154
# Python under a name that this machine lacks. An active virtual or conda environment comes first.
for candidate in ${VIRTUAL_ENV:+"$VIRTUAL_ENV/Scripts/python.exe"} ${CONDA_PREFIX:+"$CONDA_PREFIX/python.exe"}; do
  [[ ! -x $candidate ]] || exec "$candidate" "$@"
done
exec "$working" "$@"
