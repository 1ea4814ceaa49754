# shellcheck shell=bash disable=SC2016
# probe NAME PATTERN COMMAND: passes if the command prints what the pattern matches. A program that is absent, as
# one written in Perl is under MinGit, is passed over.
probe() {
  command -v "${1%% *}" >/dev/null || return 0
  # shellcheck disable=SC2053
  if [[ $(eval "$3" 2>/dev/null) == $2 ]]; then echo "ok $1"; else echo "failed $1"; fi
}
probe 'jq look-up' b "jq -r .a <<<'{\"a\": \"b\"}'"
probe 'jq filter' 42 "jq -n '[20, 22] | add'"
probe python3 42 'python3 -c "print(6 * 7)"'
probe bc 2.5 'bc <<<"scale=1; 5/2"'
probe flock held 'flock "$CLAUDE_PROJECT_DIR/lock" echo held'
probe hostname '?*' 'hostname -s'
probe md5 '0cc175b9*' 'printf a | md5'
probe ps "*$$" 'ps -o pid= -p $$'
probe rev ba 'rev <<<ab'
probe shasum '86f7e437*' 'printf a | shasum'
probe uuidgen '????????-????-*' uuidgen
printf 'ok ' >/dev/stdout && echo /dev/stdout
exit 2
