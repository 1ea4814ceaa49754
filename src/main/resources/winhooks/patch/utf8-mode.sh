# shellcheck shell=bash
export PYTHONUTF8=1
[[ -z ${PYTHONIOENCODING-} ]] || export PYTHONIOENCODING=utf-8
