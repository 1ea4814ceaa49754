# shellcheck shell=bash disable=SC2154,SC2016,SC1003
# Some values cannot reach jq.exe in the usual way. They are bound in a line put before the filter.

win_hooks_jq_adapt_filter() {
  local win_hooks_prefix='' win_hooks_long='' win_hooks_literal win_hooks_path
  [[ -n $win_hooks_filter_at ]] || return 0
  win_hooks_filter=${win_hooks_words[win_hooks_filter_at]}
  if [[ $win_hooks_flags == *f* ]]; then
    [[ -f $win_hooks_filter && -r $win_hooks_filter ]] || return 0
    IFS='' read -r -N 100000000 win_hooks_filter <"$win_hooks_filter"
  fi
  win_hooks_jq_too_long && win_hooks_long=1

  if win_hooks_jq_takes_prefix; then
    case " $win_hooks_filter " in
      *'$ENV'* | *[!.\$\"[:alnum:]_]env[![:alnum:]_]*) win_hooks_jq_bind_environment ;;
    esac
    [[ -z $win_hooks_long ]] || win_hooks_jq_bind_arguments || return
  fi

  if [[ -n $win_hooks_long || (-n $win_hooks_prefix && $win_hooks_flags == *f*) ]]; then
    win_hooks_jq_write "${win_hooks_prefix:+$win_hooks_prefix$'\n'}$win_hooks_filter" || return
    win_hooks_words[win_hooks_filter_at]=$win_hooks_path
    win_hooks_words=(-f "${win_hooks_words[@]}")
  elif [[ -n $win_hooks_prefix ]]; then
    win_hooks_words[win_hooks_filter_at]=$win_hooks_prefix$'\n'$win_hooks_filter
  fi
}

# Nothing may stand before an import, and something must follow the prefix.
win_hooks_jq_takes_prefix() {
  local win_hooks_word win_hooks_rest=$win_hooks_filter$'\n' win_hooks_line
  [[ -n $win_hooks_long || $win_hooks_filter == *ENV* || $win_hooks_filter == *env* ]] || return 1
  while [[ -n $win_hooks_rest ]]; do
    win_hooks_line=${win_hooks_rest%%$'\n'*}
    win_hooks_rest=${win_hooks_rest:${#win_hooks_line}+1}
    win_hooks_word=${win_hooks_line#"${win_hooks_line%%[![:space:]]*}"}
    case $win_hooks_word in
      import* | include* | module*) return 1 ;;
      '' | '#'*) ;;
      *) return 0 ;;
    esac
  done
  return 1
}

# A command line holds 32,767 characters, with quotes round each word and an escape for " and \.
win_hooks_jq_too_long() {
  local win_hooks_all win_hooks_plain
  printf -v win_hooks_all '%s___' "${win_hooks_words[@]}"
  ((${#win_hooks_all} > 14000)) || return 1
  ((${#win_hooks_all} < 28000)) || return 0
  win_hooks_plain=${win_hooks_all//[\"\\]/}
  ((2 * ${#win_hooks_all} - ${#win_hooks_plain} > 28000))
}

# Git Bash always converts a few variables, and jq.exe reads all of them in the ANSI code page.
win_hooks_jq_bind_environment() {
  local win_hooks_name win_hooks_fields=''
  while IFS='' read -r win_hooks_name; do
    case $win_hooks_name:${!win_hooks_name-} in
      HOME:* | PATH:* | SHELL:* | TMP:* | TEMP:* | TMPDIR:* | LD_LIBRARY_PATH:* | *[![:ascii:]]*)
        win_hooks_jq_quote "${!win_hooks_name}"
        win_hooks_fields+=${win_hooks_fields:+,}\"$win_hooks_name\":$win_hooks_literal
        ;;
    esac
  done <<<"$(compgen -e)"
  win_hooks_prefix+='($ENV | del(.MSYS2_ARG_CONV_EXCL, .MSYS2_ENV_CONV_EXCL)'
  win_hooks_prefix+=" + {$win_hooks_fields}) as \$ENV | def env: \$ENV; "
}

# Takes the values of --arg, --argjson, --args and --jsonargs off the command line.
win_hooks_jq_bind_arguments() {
  local win_hooks_i win_hooks_word win_hooks_name win_hooks_update=. win_hooks_positional=''
  local win_hooks_names=' ' win_hooks_bindings=''
  for win_hooks_i in "${!win_hooks_words[@]}"; do
    win_hooks_word=${win_hooks_words[win_hooks_i]}
    case ${win_hooks_roles[win_hooks_i]} in
      positional-*)
        win_hooks_jq_quote "${win_hooks_roles[win_hooks_i]#*-}$win_hooks_word"
        win_hooks_positional+=${win_hooks_positional:+,}$win_hooks_literal
        unset 'win_hooks_words[win_hooks_i]'
        continue
        ;;
      text | json) win_hooks_name=${win_hooks_words[win_hooks_i - 1]} ;;
      *) continue ;;
    esac
    ((${#win_hooks_word} > 100)) && [[ $win_hooks_names != *" $win_hooks_name "* ]] || continue
    win_hooks_names+="$win_hooks_name "
    if [[ ${win_hooks_roles[win_hooks_i]} == text ]]; then
      win_hooks_jq_quote "$win_hooks_word"
      win_hooks_word=$win_hooks_literal
    fi
    win_hooks_jq_write "$win_hooks_word" || return
    win_hooks_words[win_hooks_i - 2]=--slurpfile win_hooks_words[win_hooks_i]=$win_hooks_path
    # --slurpfile puts the value in an array.
    win_hooks_jq_quote "$win_hooks_name"
    win_hooks_update+=" | .named[$win_hooks_literal] |= .[0]"
    [[ $win_hooks_name != [A-Za-z_]*([A-Za-z0-9_]) ]] ||
      win_hooks_bindings+="\$${win_hooks_name}[0] as \$$win_hooks_name | "
  done
  win_hooks_update+=" | .positional = ([$win_hooks_positional]"
  win_hooks_update+=' | map(if .[:4] == "json" then .[4:] | fromjson else .[4:] end))'
  win_hooks_prefix+="(\$ARGS | $win_hooks_update) as \$ARGS | $win_hooks_bindings"
}

# Sets win_hooks_literal to the text as a JSON string.
win_hooks_jq_quote() {
  local win_hooks_code win_hooks_byte
  win_hooks_literal=${1//\\/'\\'}
  win_hooks_literal=${win_hooks_literal//\"/'\"'}
  if [[ $win_hooks_literal == *[[:cntrl:]]* ]]; then
    for win_hooks_code in 0{{1..9},{a..f}} 1{{0..9},{a..f}}; do
      printf -v win_hooks_byte %b "\\x$win_hooks_code"
      win_hooks_literal=${win_hooks_literal//"$win_hooks_byte"/'\u00'$win_hooks_code}
    done
  fi
  win_hooks_literal=\"$win_hooks_literal\"
}

# Writes the text to a temporary file, and sets win_hooks_path to its Windows path.
win_hooks_jq_write() {
  win_hooks_jq_new_file && printf %s "$1" >>"$win_hooks_path" && win_hooks_jq_windows_path
}
