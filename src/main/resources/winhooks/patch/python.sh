# shellcheck shell=bash disable=SC2154,SC2093
if [[ -n ${VIRTUAL_ENV-} ]]; then
  for candidate in "$VIRTUAL_ENV/Scripts/python.exe" "$VIRTUAL_ENV/bin/python"; do
    [[ ! -x $candidate ]] || exec "$candidate" "$@"
  done
fi
[[ ! -x $python ]] || exec "$python" "$@"

# That Python is gone. Until win-hooks runs again, any other will do.
rest=$PATH:
while [[ -n $rest ]]; do
  folder=${rest%%:*} rest=${rest#*:}
  [[ $folder == /* && $folder != *[_-]hooks/bin && $folder != */WindowsApps ]] || continue
  for name in python3 python py; do
    [[ -f $folder/$name && -x $folder/$name ]] || continue
    for known in "${not_python[@]}"; do [[ ! $folder/$name -ef $known ]] || continue 2; done
    exec "$folder/$name" "$@"
  done
done
echo "win-hooks: no Python was found. Run: winget install Python.Python.3.13" >&2
exit 127
