# shellcheck shell=bash disable=SC2154
# PATH cannot hold the colon of C:/, so the drive is written as /C.
[[ $win_hooks_dir != ?:/* ]] || win_hooks_dir=/${win_hooks_dir:0:1}${win_hooks_dir:2}
PATH=$win_hooks_dir/bin:$PATH
