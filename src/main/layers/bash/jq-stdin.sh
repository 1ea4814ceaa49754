# shellcheck shell=bash disable=SC2034,SC2154,SC2016
# Reads stdin for a look-up, in a way that lets the full jq have the same bytes afterwards.
#
# "read -d ''" notices a NUL byte, but takes one byte at a time, which is slow in Git Bash.
# "read -N" takes blocks, but drops NUL bytes without a trace. A bash variable cannot hold a NUL,
# so blocks are safe where the calling line feeds jq from a variable, as most do.

# Succeeds when all of stdin is in win_hooks_input. Otherwise that holds the first part.
# win_hooks_unread says what is left: all, none, rest or nul+rest.
win_hooks_jq_read_stdin() {
  win_hooks_unread=rest
  if win_hooks_jq_fed_from_variable "$1"; then
    IFS='' read -r -N 16384 win_hooks_input && return 1
  elif IFS='' read -r -d '' -n 4096 win_hooks_input; then
    ((${#win_hooks_input} == 4096)) || win_hooks_unread=nul+rest
    return 1
  fi
  win_hooks_unread=none
  [[ -n $win_hooks_input ]]
}

# Takes the filter. True for: echo "$x" | jq, printf %s "$x" | jq, and jq <<<"$x".
win_hooks_jq_fed_from_variable() {
  local win_hooks_text win_hooks_lines win_hooks_before win_hooks_after
  [[ -f $win_hooks_caller && $win_hooks_caller != /dev/* ]] || return 1
  IFS='' read -r -N 65536 win_hooks_text <"$win_hooks_caller"
  # The space keeps empty lines from being dropped.
  win_hooks_text=" ${win_hooks_text//$'\n'/$'\n' }"
  local IFS=$'\n'
  # shellcheck disable=SC2206
  win_hooks_lines=($win_hooks_text)
  win_hooks_text=${win_hooks_lines[win_hooks_caller_line - 1]-}
  [[ $win_hooks_text == *'jq '* && $win_hooks_text != *'jq '*'jq '* ]] || return 1
  win_hooks_before=${win_hooks_text%'jq '*} win_hooks_after=${win_hooks_text#*'jq '}
  win_hooks_text=${win_hooks_after%%[<;|&)#]*}
  # Bash can be a line out, so check that this is our call.
  [[ $win_hooks_text == *"$1"* || $win_hooks_text == *'$'* ]] || return 1
  win_hooks_after=${win_hooks_after#"$win_hooks_text"}
  case $win_hooks_after in
    '<<<'*'<'*) return 1 ;;
    '<<<'*) return 0 ;;
    *'<'*) return 1 ;;
  esac
  ! shopt -q xpg_echo || return 1
  win_hooks_before=${win_hooks_before##*[(;&]}
  win_hooks_before=${win_hooks_before//[$' \t\'{}']/}
  win_hooks_before=${win_hooks_before#if} win_hooks_before=${win_hooks_before#then}
  [[ $win_hooks_before == ?(!)@(echo|printf?(\")%s?(\\n)?(\"))\"\$+([A-Za-z0-9_])\"\| ]]
}
