# shellcheck shell=bash disable=SC2034,SC2154,SC1003,SC2016
# Answers filters such as '.a.b // .c // "x"' with builtins. Every function fails as soon as it
# is not sure of jq's answer. No regular expressions: they would overwrite BASH_REMATCH.
#
# A value is held as its JSON text, except that an object is "{", an array is "[", and a string
# has no closing quote. Inside a string, byte 2 stands for \\ and byte 3 for \".

# Prints the answer and sets win_hooks_status, or fails having printed nothing.
win_hooks_jq_lookup() {
  # This fails when the script has made one of them read-only.
  local LC_ALL=C IFS=$' \t\r\n' TMOUT=0 2>/dev/null || return 1
  local win_hooks_flags='' win_hooks_terms=() win_hooks_term win_hooks_value win_hooks_filter=''
  local -A win_hooks_values=()
  for win_hooks_term; do
    case $win_hooks_term in
      --raw-output) win_hooks_flags+=r ;;
      --join-output) win_hooks_flags+=j ;;
      --exit-status) win_hooks_flags+=e ;;
      --compact-output) ;;
      -*[!rjecM]* | -) return 1 ;;
      -*) win_hooks_flags+=$win_hooks_term ;;
      *)
        [[ -z $win_hooks_filter ]] && win_hooks_jq_read_filter "$win_hooks_term" || return 1
        win_hooks_filter=$win_hooks_term
        ;;
    esac
  done
  [[ -n $win_hooks_filter && ! -t 0 && ! -t 1 ]] || return 1

  win_hooks_jq_read_stdin "$win_hooks_filter" 2>/dev/null || return 1
  win_hooks_jq_read_json "$win_hooks_input" || return 1

  for win_hooks_term in "${win_hooks_terms[@]}"; do
    win_hooks_value=$win_hooks_term
    [[ $win_hooks_term != .* ]] || win_hooks_jq_follow "$win_hooks_term" || return 1
    case $win_hooks_value in null | false | empty) ;; *) break ;; esac
  done
  win_hooks_jq_print "$win_hooks_value"
}

# Splits a filter at "//" into win_hooks_terms: paths and constants.
win_hooks_jq_read_filter() {
  local win_hooks_rest=$1// win_hooks_term
  ((${#1} < 1000)) || return 1
  while [[ -n $win_hooks_rest ]]; do
    [[ $win_hooks_rest == *//* ]] || return 1
    win_hooks_term=${win_hooks_rest%%//*} win_hooks_rest=${win_hooks_rest#*//}
    win_hooks_term=${win_hooks_term#"${win_hooks_term%%[!$' \t\n']*}"}
    win_hooks_term=${win_hooks_term%"${win_hooks_term##*[!$' \t\n']}"}
    case $win_hooks_term in
      \"*[\"\\[:cntrl:]]*\") return 1 ;;
      \"*\") win_hooks_term=${win_hooks_term%\"} ;;
      empty | null | true | false | '{}' | '[]') ;;
      # jq 1.6 takes .e1 for a number.
      *[!.A-Za-z0-9_]* | *. | *.[.0-9]* | *.[eE][0-9]*) return 1 ;;
      .*) ;;
      *) [[ $win_hooks_term == @(0|[1-9]*([0-9])) ]] || return 1 ;;
    esac
    win_hooks_terms+=("$win_hooks_term")
  done
}

# Checks that the text is one JSON object, and fills win_hooks_values: .a.b has the key '$"a"b'.
win_hooks_jq_read_json() {
  local win_hooks_text=$1 win_hooks_parts win_hooks_token win_hooks_outline='' win_hooks_i
  [[ $win_hooks_text != *[$'\1'-$'\10\13\14\16'-$'\37\177']* ]] || return 1
  win_hooks_text=${win_hooks_text//\\\\/$'\2'}
  win_hooks_text=${win_hooks_text//\\\"/$'\3'}
  case $win_hooks_text in
    *\\[!/bfnrtu]* | *\\u[dD][!0-7]* | *\\u[![:xdigit:]]* | *\\u?[![:xdigit:]]*) return 1 ;;
    *\\u??[![:xdigit:]]* | *\\u???[![:xdigit:]]*) return 1 ;;
  esac

  # Every second part is now a string. In the outline, "7 stands for part 7.
  IFS=\"
  # shellcheck disable=SC2206
  win_hooks_parts=($win_hooks_text' ')
  IFS=$' \t\r\n'
  # An even count means an open string. With many strings the full jq is faster.
  ((${#win_hooks_parts[@]} % 2 && ${#win_hooks_parts[@]} < 1000)) || return 1
  for ((win_hooks_i = 1; win_hooks_i < ${#win_hooks_parts[@]}; win_hooks_i += 2)); do
    [[ ${win_hooks_parts[win_hooks_i]} != *[$'\t\r\n']* ]] || return 1
    win_hooks_outline+=" \"$win_hooks_i ${win_hooks_parts[win_hooks_i + 1]}"
  done
  win_hooks_outline=${win_hooks_parts[0]}$win_hooks_outline
  ((${#win_hooks_outline} < 8000)) || return 1
  for win_hooks_token in '{' '}' '[' ']' : ','; do
    win_hooks_outline=${win_hooks_outline//"$win_hooks_token"/ $win_hooks_token }
  done

  # win_hooks_open has a bracket for each open object or array, and "$" for the document.
  local win_hooks_open=$ win_hooks_wanted=value win_hooks_path=$
  for win_hooks_token in $win_hooks_outline; do
    case ${win_hooks_open: -1}$win_hooks_wanted$win_hooks_token in
      '{'*'key"'*)
        win_hooks_token=${win_hooks_parts[${win_hooks_token#\"}]}
        [[ $win_hooks_token != *\\u* ]] || return 1
        win_hooks_path=${win_hooks_path%\"*}\"$win_hooks_token win_hooks_wanted=colon
        ;;
      '{colon:') win_hooks_wanted=value ;;
      '{comma,') win_hooks_wanted=key ;;
      '[comma,')
        win_hooks_path=${win_hooks_path%\"*}\"$((++win_hooks_i)) win_hooks_wanted=value
        ;;
      '{comma}' | '{first-key}' | '[comma]' | '[first-value]')
        win_hooks_open=${win_hooks_open%?} win_hooks_path=${win_hooks_path%\"*} win_hooks_wanted=comma
        ;;
      *)
        # A key that comes twice is left to jq.
        [[ $win_hooks_wanted == *value && -z ${win_hooks_values[$win_hooks_path]-} ]] || return 1
        win_hooks_wanted=comma
        case $win_hooks_token in
          \"*) win_hooks_token=\"${win_hooks_parts[${win_hooks_token#\"}]} ;;
          '{') win_hooks_wanted=first-key ;;
          '[') win_hooks_wanted=first-value ;;
          null | true | false) ;;
          *)
            [[ ${#win_hooks_token} -lt 30 &&
              $win_hooks_token == ?(-)@(0|[1-9]*([0-9]))?(.+([0-9]))?([eE]?([-+])+([0-9])) ]] || return 1
            ;;
        esac
        win_hooks_values[$win_hooks_path]=$win_hooks_token
        if [[ $win_hooks_wanted == first-* ]]; then
          win_hooks_open+=$win_hooks_token win_hooks_path+=\"
          ((${#win_hooks_open} < 50)) || return 1
        fi
        ;;
    esac
  done
  [[ $win_hooks_open$win_hooks_wanted == '$comma' ]]
}

# Sets win_hooks_value to the value at a path such as .a.b. Only an object or null has fields.
win_hooks_jq_follow() {
  local win_hooks_path=$ win_hooks_key
  win_hooks_value=${win_hooks_values[$win_hooks_path]}
  for win_hooks_key in ${1//./ }; do
    [[ $win_hooks_value == '{' || $win_hooks_value == null ]] || return 1
    win_hooks_path+=\"$win_hooks_key
    win_hooks_value=${win_hooks_values[$win_hooks_path]-null}
  done
}

win_hooks_jq_print() {
  local win_hooks_text=$1 win_hooks_format=%s win_hooks_end='\n'
  case $1 in
    \"*\\u*) return 1 ;;
    \"*)
      [[ $1 != *[$'\200'-$'\377']* ]] || win_hooks_jq_is_utf8 "$1" || return 1
      win_hooks_text=${win_hooks_text//\\\//\/}
      win_hooks_text=${win_hooks_text//$'\2'/'\\'}
      if [[ $win_hooks_flags == *[rj]* ]]; then
        win_hooks_text=${win_hooks_text//$'\3'/\"}
        win_hooks_text=${win_hooks_text#\"} win_hooks_format=%b
      else
        win_hooks_text=${win_hooks_text//$'\3'/'\"'}\"
      fi
      ;;
    null | false) [[ $win_hooks_flags != *e* ]] || win_hooks_status=1 ;;
    empty)
      [[ $win_hooks_flags != *e* ]] || win_hooks_status=4
      return 0
      ;;
    true | '{}' | '[]') ;;
    # Versions of jq differ in how they print any other number.
    *) [[ ${#1} -lt 16 && $1 == @(0|?(-)[1-9]*([0-9])) ]] || return 1 ;;
  esac
  [[ $win_hooks_flags != *j* ]] || win_hooks_end=
  # shellcheck disable=SC2059
  printf "$win_hooks_format$win_hooks_end" "$win_hooks_text" || win_hooks_status=2
}

# jq prints U+FFFD in place of bytes that are not UTF-8.
win_hooks_jq_is_utf8() {
  local win_hooks_text=$1 win_hooks_lead win_hooks_next=$'[\200-\277]'
  for win_hooks_lead in $'[\302-\337]' $'\340[\240-\277]' $'\355[\200-\237]' \
    $'[\341-\354\356\357][\200-\277]' $'\360[\220-\277][\200-\277]' \
    $'[\361-\363][\200-\277][\200-\277]' $'\364[\200-\217][\200-\277]'; do
    # shellcheck disable=SC2295
    win_hooks_text=${win_hooks_text//$win_hooks_lead$win_hooks_next/.}
  done
  [[ $win_hooks_text != *[$'\200'-$'\377']* ]]
}
