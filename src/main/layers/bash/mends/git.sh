# shellcheck shell=bash disable=SC2329
# git.exe names its folders as C:/a. A script that is given its paths as /c/a gets these alike, so that
# it can compare them, as in ${file#"$(git rev-parse --show-toplevel)"/}.

# Writes the caller's $path, such as C:/a, as `pwd -P` would: /c/a, or /tmp/a in the folder that is mounted there.
win_hooks_to_posix() {
  [[ $path == [A-Za-z]:/* ]] || return 0
  local temporary=${WIN_HOOKS_TMP-}
  if [[ -n $temporary && ${path,,}/ == "${temporary,,}"/* ]]; then
    path=/tmp${path:${#temporary}}
  else
    path=${path,}
    [[ $path == ?:/ ]] && path=/${path:0:1} || path=/${path:0:1}${path:2}
  fi
}

win_hooks_git_with_posix_paths() {
  local output path label status=0
  output=$(command git "$@") || status=$?
  [[ -z $output ]] || while IFS= builtin read -r path; do
    label=
    [[ $path != 'worktree '* ]] || label='worktree ' path=${path#* }
    win_hooks_to_posix
    printf '%s\n' "$label$path"
  done <<<"$output"
  return "$status"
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
