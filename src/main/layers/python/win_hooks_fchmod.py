"""os.fchmod before Python 3.13. Like os.chmod, it sets only whether the file is read-only."""

# Needs: python/win_hooks_win32.py
import os
import stat

from win_hooks_core import add_names


def apply() -> None:
    add_names(os, fchmod=fchmod)


def fchmod(fd: int, mode: int) -> None:
    now = os.fstat(fd).st_mode
    if stat.S_ISREG(now) and (now ^ mode) & stat.S_IWRITE:
        from win_hooks_win32 import path_of

        os.chmod(path_of(fd), mode)
