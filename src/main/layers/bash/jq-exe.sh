# shellcheck shell=bash disable=SC2154
# Runs the jq.exe in win_hooks_found so that the script sees what it would see on a Mac.

# Includes: bash/jq-exe-files.sh
# Includes: bash/jq-exe-filter.sh

win_hooks_jq_exe() {
  # The arguments for jq.exe, and the role of each: see win_hooks_jq_roles.
  local win_hooks_words win_hooks_roles=() win_hooks_flags='' win_hooks_filter_at=''
  local win_hooks_filter='' win_hooks_temporary=() win_hooks_status=2
  # Not on the "local" line, where Git Bash would drop each CR.
  win_hooks_words=("$@")
  win_hooks_jq_roles
  win_hooks_jq_convert_paths
  if win_hooks_jq_open_files && win_hooks_jq_adapt_filter; then
    ((${#win_hooks_temporary[@]} == 0)) || win_hooks_start='command'
    win_hooks_jq_with_lf "${win_hooks_words[@]}"
    win_hooks_status=$?
  fi
  ((${#win_hooks_temporary[@]} == 0)) || /bin/rm -f "${win_hooks_temporary[@]}"
  return "$win_hooks_status"
}

# Reads the command line as jq does. win_hooks_flags gets the letters of the options.
win_hooks_jq_roles() {
  local win_hooks_i win_hooks_word win_hooks_plain=input win_hooks_ended=''
  while win_hooks_i=${#win_hooks_roles[@]} && ((win_hooks_i < ${#win_hooks_words[@]})); do
    win_hooks_word=${win_hooks_words[win_hooks_i]}
    if [[ -n $win_hooks_ended || $win_hooks_word != -[-A-Za-z]* ]]; then
      if [[ -z $win_hooks_filter_at ]]; then
        win_hooks_filter_at=$win_hooks_i win_hooks_roles+=(filter)
      else
        win_hooks_roles+=("$win_hooks_plain")
      fi
      continue
    fi
    win_hooks_roles+=(option)
    case $win_hooks_word in
      --) win_hooks_ended=1 ;;
      --arg) win_hooks_roles+=(name text) ;;
      --argjson) win_hooks_roles+=(name json) ;;
      --rawfile) win_hooks_roles+=(name raw-file) ;;
      --slurpfile | --argfile) win_hooks_roles+=(name file) ;;
      --indent) win_hooks_roles+=(option) ;;
      -L | --library-path) win_hooks_roles+=(file) ;;
      -L*) win_hooks_roles[win_hooks_i]=joined-file ;;
      --args) win_hooks_plain=positional-text ;;
      --jsonargs) win_hooks_plain=positional-json ;;
      --binary) win_hooks_flags+=b ;;
      --from-file) win_hooks_flags+=f ;;
      --join-output | --raw-output0) win_hooks_flags+=j ;;
      --null-input) win_hooks_flags+=n ;;
      --raw-input) win_hooks_flags+=R ;;
      --unbuffered) win_hooks_flags+=u ;;
      --*) ;;
      *) win_hooks_flags+=$win_hooks_word ;;
    esac
  done
}

# Git Bash gives jq.exe --arg dir "$PWD" as C:/a, and a script may rely on that to find a key that a
# program of Windows wrote. So a value on a drive is still converted, and /api/v1 is not.
win_hooks_jq_convert_paths() {
  local win_hooks_i win_hooks_word
  [[ ${WIN_HOOKS_SPELLING-} != posix && -z ${MSYS_NO_PATHCONV-} && ${MSYS2_ARG_CONV_EXCL-} != \* ]] || return 0
  for win_hooks_i in "${!win_hooks_words[@]}"; do
    win_hooks_word=${win_hooks_words[win_hooks_i]}
    if [[ ${win_hooks_roles[win_hooks_i]} == *text && $win_hooks_word == /[a-z]/* && -d ${win_hooks_word:0:2} ]]; then
      win_hooks_word=${win_hooks_word:1}
      win_hooks_word=${win_hooks_word^}
      win_hooks_words[win_hooks_i]=${win_hooks_word:0:1}:${win_hooks_word:1}
    fi
  done
}

# Without -b, jq.exe writes each LF as CRLF and reads each CRLF as LF. jq 1.6 has no -b.
win_hooks_jq_with_lf() {
  if [[ $win_hooks_flags == *b* ]]; then
    win_hooks_jq_unconverted "$@"
    return
  elif [[ ${WIN_HOOKS_JQ_BINARY-} == 1 && $win_hooks_found -ef ${WIN_HOOKS_JQ-} ]]; then
    win_hooks_jq_unconverted -b "$@"
    return
  fi
  local win_hooks_start='exec' win_hooks_sed=('s/\r$//')
  [[ $win_hooks_flags != *u* ]] || win_hooks_sed+=(-u)
  # After -j the last line may have no LF, and then a CR at its end is data.
  [[ $win_hooks_flags != *j* || $win_hooks_flags == *u* ]] || win_hooks_sed=(-z 's/\r\n/\n/g')
  if win_hooks_jq_reads_raw_stdin; then
    win_hooks_jq_protect_cr 2>/dev/null | win_hooks_jq_unconverted "$@" | /bin/sed -b "${win_hooks_sed[@]}"
    return "${PIPESTATUS[1]}"
  fi
  win_hooks_jq_unconverted "$@" | /bin/sed -b "${win_hooks_sed[@]}"
  return "${PIPESTATUS[0]}"
}

# True for -R when jq is sure to read stdin to its end, so that a filter in front takes no more.
win_hooks_jq_reads_raw_stdin() {
  [[ $win_hooks_flags == *R* && $win_hooks_flags != *[uhV]* && ${win_hooks_roles[*]} != *input* ]] &&
    [[ $win_hooks_flags != *n* || $win_hooks_filter == *inputs* ]] &&
    [[ -n $win_hooks_filter && $win_hooks_filter != *@(halt|first|limit|break)* ]]
}

# Git Bash rewrites arguments and variables that look like paths, unless it is told not to.
win_hooks_jq_unconverted() {
  MSYS2_ARG_CONV_EXCL='*' MSYS2_ENV_CONV_EXCL='*' "$win_hooks_start" "$win_hooks_found" "$@"
}
