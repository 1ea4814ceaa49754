# shellcheck shell=bash
# In PATH="$CLAUDE_PLUGIN_ROOT/bin:$PATH", the colon of C:/ splits the entry in two. This writes it as /c/. It also
# keeps our stand-ins for missing programs behind any folder that the script has added.
win_hooks_mend_path() {
  [[ ${PATH-} != "${win_hooks_seen_path-}" && ${PATH@a} != *r* ]] || return 0
  local win_hooks_rest=$PATH: win_hooks_entry win_hooks_path='' win_hooks_last=''
  while [[ -n $win_hooks_rest ]]; do
    win_hooks_entry=${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
    if [[ $win_hooks_entry == [A-Za-z] && $win_hooks_rest == [/\\]* && -d /${win_hooks_entry,} ]]; then
      win_hooks_entry=/${win_hooks_entry,}${win_hooks_rest%%:*} win_hooks_rest=${win_hooks_rest#*:}
      win_hooks_entry=${win_hooks_entry//\\//}
    fi
    if [[ $win_hooks_entry == *[_-]hooks/tools/last ]]; then win_hooks_last=:$win_hooks_entry; else win_hooks_path+=:$win_hooks_entry; fi
  done
  win_hooks_path+=$win_hooks_last
  [[ $PATH == "${win_hooks_path#:}" ]] || PATH=${win_hooks_path#:}
  win_hooks_seen_path=$PATH
}
