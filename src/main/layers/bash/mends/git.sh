# shellcheck shell=bash disable=SC2329
# git.exe names its folders as C:/a. A script that is given its paths as /c/a gets these alike, so that
# it can compare them, as in ${file#"$(git rev-parse --show-toplevel)"/}.

# Writes the caller's $win_hooks_path, such as C:/a, as `pwd -P` would: /c/a, or /tmp/a in the folder that is mounted there.
win_hooks_to_posix() {
  [[ $win_hooks_path == [A-Za-z]:/* ]] || return 0
  local win_hooks_temporary=${WIN_HOOKS_TMP-}
  if [[ -n $win_hooks_temporary && ${win_hooks_path,,}/ == "${win_hooks_temporary,,}"/* ]]; then
    win_hooks_path=/tmp${win_hooks_path:${#win_hooks_temporary}}
  else
    win_hooks_path=${win_hooks_path,}
    [[ $win_hooks_path == ?:/ ]] && win_hooks_path=/${win_hooks_path:0:1} || win_hooks_path=/${win_hooks_path:0:1}${win_hooks_path:2}
  fi
}

win_hooks_git_with_posix_paths() {
  local win_hooks_output win_hooks_path win_hooks_label win_hooks_status=0
  win_hooks_output=$(command git "$@") || win_hooks_status=$?
  [[ -z $win_hooks_output ]] || while IFS= builtin read -r win_hooks_path; do
    win_hooks_label=
    [[ $win_hooks_path != 'worktree '* ]] || win_hooks_label='worktree ' win_hooks_path=${win_hooks_path#* }
    win_hooks_to_posix
    printf '%s\n' "$win_hooks_label$win_hooks_path"
  done <<<"$win_hooks_output"
  return "$win_hooks_status"
}

if [[ ${WIN_HOOKS_SPELLING-} == posix ]] && win_hooks_says git-folder && win_hooks_may_shadow git; then
  git() {
    case " $* " in
      *' -z '*) command git "$@" ;;
      *' rev-parse '* | *' worktree list '*) win_hooks_git_with_posix_paths "$@" ;;
      *) command git "$@" ;;
    esac
  }
fi
