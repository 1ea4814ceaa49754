# shellcheck shell=bash disable=SC2154
# $PPID is 1 when a program of Windows has started bash, and nothing can change that variable. So the script runs
# from its text, with another name at each place where the parser of win-hooks has found it, or BASH_SOURCE[0].
# Each item of WIN_HOOKS_PARENTS is SCRIPT*LENGTH*PLACES, the last place first, counted without carriage returns.
win_hooks_run_with_parent() {
  local LC_ALL=C text=${win_hooks_text//$'\r'/} item place options=${-//[!aeuf]/}$win_hooks_trace
  win_hooks_split "$WIN_HOOKS_PARENTS"
  for item in "${win_hooks_items[@]}"; do
    [[ $0 -ef ${item%%\**} && $item == *\*"${#text}"\** ]] || continue
    for place in ${item##*\*}; do
      case ${text:place:11} in
        PPID*) text=${text:0:place}win_hooks_parent${text:place+4} ;;
        BASH_SOURCE) text=${text:0:place}win_hooks_source${text:place+11} ;;
        *) return ;;
      esac
    done
    printf -v win_hooks_mended 'win_hooks_parent=%q win_hooks_source=(%q); %s' "$CLAUDE_PID" "$0" "$text"
    win_hooks_options=-${options}c
  done
}
if [[ $PPID == 1 && -n ${CLAUDE_PID-} && -n ${WIN_HOOKS_PARENTS-} && -n ${win_hooks_text-} ]]; then
  win_hooks_run_with_parent
  [[ -z ${win_hooks_mended-} ]] || exec "$BASH" "$win_hooks_options" "$win_hooks_mended" "$0" "${win_hooks_script_arguments[@]}"
fi
