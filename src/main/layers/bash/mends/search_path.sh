# shellcheck shell=bash
# In PATH="$CLAUDE_PLUGIN_ROOT/bin:$PATH", the colon of C:/ splits the entry in two. This writes it as /c/. It also
# keeps our stand-ins for missing programs behind any folder that the script has added.
win_hooks_mend_path() {
  [[ ${PATH-} != "${win_hooks_seen_path-}" && ${PATH@a} != *r* ]] || return 0
  local rest=$PATH: entry path='' last=''
  while [[ -n $rest ]]; do
    entry=${rest%%:*} rest=${rest#*:}
    if [[ $entry == [A-Za-z] && $rest == [/\\]* && -d /${entry,} ]]; then
      entry=/${entry,}${rest%%:*} rest=${rest#*:}
      entry=${entry//\\//}
    fi
    if [[ $entry == *[_-]hooks/tools/last ]]; then last=:$entry; else path+=:$entry; fi
  done
  path+=$last
  [[ $PATH == "${path#:}" ]] || PATH=${path#:}
  win_hooks_seen_path=$PATH
}
