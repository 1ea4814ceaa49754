# shellcheck shell=bash
event=$(cat)
if [[ $event == *SessionStart* ]]; then echo 'ok gets its event'; else echo 'failed gets its event'; fi
exit 2
