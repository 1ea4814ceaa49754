# shellcheck shell=bash disable=SC2016,SC2329
probe() { if "${@:2}"; then echo "ok $1"; else echo "failed $1"; fi; }
echo "version bash $BASH_VERSION"
IFS= read -r event </dev/stdin
word=éa

has_slashes() { [[ $event == *'"cwd"'*'/Ann Lee"'* ]]; }
keeps_its_status() { (exit 3) || (($? == 3)); }
names_a_missing_program() { [[ $(no-such-program-of-win-hooks 2>&1) == *'command not found'* ]]; }
project_sees_nothing() {
  echo 'echo "<${!WIN_HOOKS@}${NODE_OPTIONS-}>"' >"$CLAUDE_PROJECT_DIR/step"
  [[ $(bash "$CLAUDE_PROJECT_DIR/step" 2>/dev/null) != *[_]HOOKS* ]]
}

probe 'the event comes through /dev/stdin, with slashes' has_slashes
probe 'exit codes are kept' keeps_its_status
probe 'a missing program is named' names_a_missing_program
probe "the project's scripts see nothing" project_sees_nothing
if [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]]; then
  probe 'text is counted in characters' test "${#word}" = 2 -o -n "${LC_ALL-}${LC_CTYPE-}" -o "${LANG-}" != C.UTF-8
  probe 'USER is set' test -n "${USER-}" -o -z "${USERNAME-}"
fi
exit 2
