#!/bin/bash
# The step of action.yml. It annotates the pull request, and fails if there are findings.
set -euo pipefail

# A runner's default Java may be older than those that it names in variables such as JAVA_HOME_21_X64.
for name in "${!JAVA_HOME_@}"; do
  if [[ $name =~ ^JAVA_HOME_([0-9]+)_ ]] && ((BASH_REMATCH[1] >= 17)); then export JAVA_HOME=${!name}; fi
done

check=(bash "$GITHUB_ACTION_PATH/../../../hooks/win-hooks" check "${CHECK_PATH:-.}")
[[ -z ${CHECK_IGNORE-} ]] || check+=(--ignore "${CHECK_IGNORE// /}")
if [[ -n ${CHECK_SARIF_FILE-} ]]; then
  "${check[@]}" --format sarif >"$CHECK_SARIF_FILE" || (($? == 1))
fi
"${check[@]}" --format github
