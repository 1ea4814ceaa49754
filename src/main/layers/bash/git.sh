# shellcheck shell=bash
# git.exe names its folders as C:/a. A script that is given its paths as /c/a gets these alike, so that
# it can compare them, as in ${file#"$(git rev-parse --show-toplevel)"/}.
git() {
  if [[ " $* " != *' rev-parse '*'--show-toplevel '* ]]; then
    command git "$@"
    return
  fi
  local output line status=0
  output=$(command git "$@") || status=$?
  [[ -z $output ]] || while IFS= read -r line; do
    [[ $line != [A-Za-z]:/* ]] || { line=${line,} && line=/${line:0:1}${line:2}; }
    printf '%s\n' "$line"
  done <<<"$output"
  return "$status"
}
