#!/bin/bash
# Starts a Python that works, under the name that the hook uses for it.

name=${0##*/}
if [[ $name == python3 && -n ${WIN_HOOKS_NO_PYTHON3-} ]]; then
  echo "python3: command not found" >&2
  exit 127
fi

# A script that sets PYTHONPATH itself would drop the layer, so it is added here at the last moment.
if [[ -n ${WIN_HOOKS_LATE_PYTHONPATH-} && ${PYTHONPATH-} != *"$WIN_HOOKS_DIR/python"* ]]; then
  separator=:
  if [[ $WIN_HOOKS_DIR != /* ]]; then
    separator=\;
    [[ ${PYTHONPATH-} != /* ]] || PYTHONPATH=$(cygpath -mp -- "$PYTHONPATH")
  fi
  export PYTHONPATH=$WIN_HOOKS_DIR/python${PYTHONPATH:+$separator$PYTHONPATH}
fi

# The Microsoft Store's placeholder is on the PATH like a real Python, but only fails.
runs() {
  local rest=${WIN_HOOKS_NOT_PYTHON-}
  [[ -f $1 && -x $1 && $1 != *[_-]hooks/tools/* && $1 != *[_-]hooks/bin/* ]] || return
  while [[ -n $rest ]]; do
    [[ ! $1 -ef ${rest%%\?*} ]] || return
    rest=${rest#*\?}
  done
}

# The wrapper put this folder first. A folder in front of it comes from the script, and wins even if
# it has only python.exe, as a virtual environment does. Behind it, the name itself must be there.
rest=$PATH: added_by_script=1
while [[ -n $rest ]]; do
  folder=${rest%%:*} rest=${rest#*:}
  [[ $folder != *[_-]hooks/tools/* ]] || added_by_script=
  [[ $folder == /* && $folder != */WindowsApps ]] || continue
  ! runs "$folder/$name" || exec "$folder/$name" "$@"
  if [[ -n $added_by_script && $PATH == *[_-]hooks/tools/* ]]; then
    for candidate in "$folder/python" "${folder%/bin}/Scripts/python"; do
      ! runs "$candidate" || exec "$candidate" "$@"
    done
  fi
done

for candidate in ${VIRTUAL_ENV:+"$VIRTUAL_ENV/Scripts/python.exe" "$VIRTUAL_ENV/bin/python"} "${WIN_HOOKS_PYTHON-}"; do
  [[ ! -x $candidate ]] || exec "$candidate" "$@"
done

# That Python is gone. Until win-hooks runs again any other will do, but none is to be downloaded.
export PYTHON_MANAGER_AUTOMATIC_INSTALL=false
rest=$PATH:
while [[ -n $rest ]]; do
  folder=${rest%%:*} rest=${rest#*:}
  for candidate in "$folder/python" "$folder/py"; do
    [[ $folder != /* || $folder == */WindowsApps ]] || ! runs "$candidate" || exec "$candidate" "$@"
  done
done
echo "win-hooks: no Python was found. Run: winget install Python.Python.3.13" >&2
exit 127
