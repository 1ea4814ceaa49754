# shellcheck shell=bash disable=SC2154
# In `python3 guard.py || python guard.py`, the author has written a way for Windows. If python3 ran and blocked,
# the second run would find no event left, and let the call through. So there, python3 goes on failing.
unset WIN_HOOKS_NO_PYTHON3
if [[ -n ${win_hooks_in_wrapper-}${BASH_EXECUTION_STRING+inline} && \?${WIN_HOOKS_RETRIES-} == *\?-\?* ]] ||
  win_hooks_is_listed "${WIN_HOOKS_RETRIES-}"; then
  export WIN_HOOKS_NO_PYTHON3=1
elif [[ -z ${VIRTUAL_ENV-}${WIN_HOOKS_LATE_PYTHONPATH-} && -x ${WIN_HOOKS_PYTHON-} ]] && win_hooks_has_usual_path; then
  # This saves starting the stand-in. Bash forgets it when a script sets PATH. A Python that the script's caller has
  # put in front of ours comes first.
  win_hooks_split "${WIN_HOOKS_PYTHON_NAMES-}"
  for win_hooks_item in "${win_hooks_items[@]}"; do
    if [[ ${PATH%%:*} == */tools/first ]] || ! hash "$win_hooks_item" 2>/dev/null ||
      [[ ${BASH_CMDS[$win_hooks_item]-} == *@([_-]hooks/tools|session_hooks/bin|/WindowsApps)/* ]]; then
      hash -p "$WIN_HOOKS_PYTHON" "$win_hooks_item"
    fi
  done
fi

# Where that way never worked, both run as on a Mac, and a refusal of the first one stands.
if [[ -n ${win_hooks_in_wrapper-} && -n ${WIN_HOOKS_KEEPS_BLOCKING-} ]]; then
  # shellcheck disable=SC2329
  python3() {
    command python3 "$@"
    local win_hooks_status=$?
    ((win_hooks_status != 2)) || trap 'exit 2' EXIT
    return "$win_hooks_status"
  }
fi
