#!/bin/bash
# Runs the batch half of run-hook.cmd through cmd.exe. Start it in Git Bash, from the project's root.
set -eu
work=$(mktemp -d)
trap 'cd /; rm -r "$work"' EXIT
folder="$work/Ann (Work) & Co!/_hooks"
mkdir -p "$folder" "$work/wsl"
cat >"$folder/echo" <<'END'
read -r event
echo "got $event"
exit 2
END
cp "$(cygpath -S)/hostname.exe" "$work/wsl/bash.exe"
mkdir -p "$work/MinGit/"{cmd,usr/bin}
touch "$work/MinGit/"{cmd/git.exe,usr/bin/msys-2.0.dll}
mingit=$(cygpath -w "$work/MinGit/cmd")
git=$(cygpath -w /)
git=${git%\\}
windows=$(cygpath -wS)
source=$PWD/hooks
failed=0

# expect NAME OUTPUT STATUS VARIABLE=VALUE...   Git is hidden unless a variable leads to it.
expect() {
  local name=$1 wanted="$2 $3" setting output status=0
  shift 3
  {
    echo '@echo off'
    for setting in 'ProgramFiles=C:\none' 'ProgramW6432=C:\none' CLAUDE_CODE_GIT_BASH_PATH= \
      "PATH=$(cygpath -w "$work/wsl");$windows" "$@"; do
      echo "set \"$setting\""
    done
    echo 'call run-hook.cmd echo'
    echo 'exit /b %ERRORLEVEL%'
  } >start.cmd
  output=$(echo event | cmd //q //c start.cmd 2>/dev/null) || status=$?
  output=${output//$'\r'/}
  # shellcheck disable=SC2053 # The wanted output is a pattern.
  if [[ "$output $status" != $wanted ]]; then
    echo "FAIL $name: $output, exit $status"
    failed=$((failed + 1))
  fi
}

cd "$folder"
for ending in '' '\r'; do
  sed "s/\$/$ending/" "$source/run-hook.cmd" >run-hook.cmd
  expect 'Program Files' 'got event' 2 "ProgramFiles=${git%\\*}"
  expect 'the chosen bash' 'got event' 2 "CLAUDE_CODE_GIT_BASH_PATH=\"$git\\bin\\bash.exe\""
  expect 'git on the PATH' 'got event' 2 "PATH=$git\\cmd;$windows"
  expect 'bash on the PATH' 'got event' 2 "PATH=$git\\usr\\bin;$windows"
  expect 'a full Git after MinGit' 'got event' 2 "PATH=$mingit;$git\\cmd;$windows"
  expect 'only MinGit' '' 1 "PATH=$mingit;$windows"
  expect "only WSL's bash" '' 1
done
printf "@echo handler %%1\r\n@exit /b 0\r\n" >without-bash.cmd
expect 'our own hook without bash' 'handler echo' 0
echo "$failed checks of the batch half failed"
((failed == 0))
