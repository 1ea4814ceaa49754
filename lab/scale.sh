#!/bin/bash
# Times `fix` on Linux with 100 plugins and with 1,000, in a 128 MB heap. Start it from the project's root.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

install() {
  local i root entries=
  rm -rf "$work/profile"
  for ((i = 0; i < $1; i++)); do
    root="$work/profile/plugins/cache/a market/p$i"
    mkdir -p "$root/hooks"
    cat >"$root/hooks/hooks.json" <<'END'
{"hooks": {"Stop": [{"hooks": [
  {"type": "command", "command": "${CLAUDE_PLUGIN_ROOT}/a.sh one"},
  {"type": "command", "command": "python3 ${CLAUDE_PLUGIN_ROOT}/a.py"}]}]}}
END
    printf 'if [ -f "x" ]; then cat x | sed s/a/%s/; fi\n' {1..100} >"$root/a.sh"
    echo 'import json' >"$root/a.py"
    entries+="${entries:+,}\"p$i@m\": [{\"installPath\": \"$root\"}]"
  done
  echo "{\"version\": 2, \"plugins\": {$entries}}" >"$work/profile/plugins/installed_plugins.json"
}

median_milliseconds() {
  local start
  for _ in 1 2 3; do
    install "$1"
    start=${EPOCHREALTIME/[.,]/}
    java -Xmx128m -jar hooks/win-hooks.jar fix --any-os --json --config-dir "$work/profile" >"$work/report"
    echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
  done | sort -n | sed -n 2p
  jq -e --argjson count "$1" '[.plugins[] | select(.verdict == "patched")] | length == $count' \
    "$work/report" >/dev/null
}

small=$(median_milliseconds 100)
large=$(median_milliseconds 1000)
echo "100 plugins: $small ms; 1,000 plugins: $large ms; ratio $((large / small)).$((large * 10 / small % 10))"
