# shellcheck shell=bash disable=SC2154
# Runs the jq stand-in on "$@", with bash builtins only. The caller sets win_hooks_java (java's
# path), win_hooks_home (the jar's folder) and win_hooks_jar (the jar's name).
#
# Git Bash and java.exe both rewrite a command line, and java.exe loses text outside the code page.
# So Java starts in the jar's folder, and the call travels in the environment as quoted records:
#   argument VALUE       one of "$@"
#   variable NAME VALUE  an exported variable, as the caller sees it
#   inherit              instead of those, when this bash is too old to list them
#   path NAME PATH       Java can open the file NAME at PATH
#   converted NAME       Java can open it at the next entry of its PATH
#   content NAME BYTES   Java cannot open it; several records stand for parts between NUL bytes
set +aeu
win_hooks_call=()

if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)); then
  for win_hooks_word in {A..Z} {a..z} _; do
    eval 'win_hooks_names=("${!'"$win_hooks_word"'@}")'
    for win_hooks_name in "${win_hooks_names[@]}"; do
      if [[ $win_hooks_name != win_hooks_* && ${!win_hooks_name@a} == *x* ]]; then
        win_hooks_call+=(variable "$win_hooks_name" "${!win_hooks_name}")
      fi
    done
  done
else
  win_hooks_call+=(inherit)
fi

# From here on text is bytes.
LC_ALL=C
win_hooks_converted=
win_hooks_files=$'\n'

win_hooks_offer_file() {
  local name=$1 path=$1 part
  case $name in - | /dev/null | /dev/stdin | /dev/fd/0 | /proc/self/fd/0) return ;; esac
  [[ -e $name && $win_hooks_files != *$'\n'"$name"$'\n'* ]] || return
  win_hooks_files+=$name$'\n'
  if [[ $OSTYPE != msys* && $OSTYPE != cygwin* ]]; then
    [[ $path == /* ]] || path=$PWD/$path
    win_hooks_call+=(path "$name" "$path")
    return
  fi
  path=${path//\\//}
  [[ $path == /* || $path == [A-Za-z]:/* ]] || path=${PWD%/}/$path
  if [[ -d $name || ($path == [A-Za-z]:/* && $path != ??*:*) ]]; then
    win_hooks_call+=(path "$name" "$path")
  elif [[ -f $name && $path != *[:\;]* && $path != /dev/* && $path != /proc/* ]]; then
    # PATH is converted exactly, through the mount table. Other variables are converted by guess.
    win_hooks_call+=(converted "$name")
    win_hooks_converted+=$path:
  elif [[ -r $name && ! -c $name ]]; then
    while IFS= read -r -d '' part; do win_hooks_call+=(content "$name" "$part"); done <"$name"
    win_hooks_call+=(content "$name" "$part")
  fi
}

win_hooks_skip=0
for win_hooks_word in "$@"; do
  win_hooks_call+=(argument "$win_hooks_word")
  if ((win_hooks_skip > 0)); then
    win_hooks_skip=$((win_hooks_skip - 1))
    continue
  fi
  case $win_hooks_word in
    --arg | --argjson) win_hooks_skip=2 ;;
    --slurpfile | --rawfile | --argfile | --indent) win_hooks_skip=1 ;;
    *) win_hooks_offer_file "$win_hooks_word" ;;
  esac
done

printf -v win_hooks_quoted '%q ' "${win_hooks_call[@]}"
# Git Bash leaves some bytes above 127 unescaped. Each becomes a tab and two hex digits.
if [[ $win_hooks_quoted == *[![:ascii:]]* ]]; then
  for win_hooks_hex in {8,9,{a..f}}{{0..9},{a..f}}; do
    printf -v win_hooks_byte %b "\\x$win_hooks_hex"
    win_hooks_quoted=${win_hooks_quoted//"$win_hooks_byte"/$'\t'$win_hooks_hex}
  done
fi

# Windows allows 32767 characters in a variable.
for ((win_hooks_part = 0; win_hooks_part * 30000 < ${#win_hooks_quoted}; win_hooks_part++)); do
  export "WIN_HOOKS_JQ_$win_hooks_part=${win_hooks_quoted:win_hooks_part*30000:30000}"
done
unset "WIN_HOOKS_JQ_$win_hooks_part"
export MSYS2_ENV_CONV_EXCL=WIN_HOOKS_JQ_
[[ -z $win_hooks_converted ]] || export PATH=$win_hooks_converted$PATH

# Each of these makes Java print a banner.
unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS _JAVA_LAUNCHER_DEBUG
# On Linux, Java takes the encoding of file names from the locale.
{ export LC_ALL=C.UTF-8; } 2>/dev/null

cd -- "$win_hooks_home" || exit 2
win_hooks_options=(-Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:+UseSerialGC
  -XX:TieredStopAtLevel=1 -Xss128m)
# Naming an archive that is not there would also switch off the runtime's own.
[[ ! -f $win_hooks_jar.jsa ]] || win_hooks_options+=(-Xshare:auto "-XX:SharedArchiveFile=$win_hooks_jar.jsa")
# ClassArchive.java says why the jar is named twice.
exec "$win_hooks_java" "${win_hooks_options[@]}" "-Xbootclasspath/a:$win_hooks_jar" -cp "$win_hooks_jar" winhooks.jq.Jq
