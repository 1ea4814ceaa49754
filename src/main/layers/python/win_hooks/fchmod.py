"""os.fchmod before Python 3.13. Like os.chmod, it sets only whether the file is read-only."""

import os
import stat


def fchmod(fd: int, mode: int) -> None:
    now = os.fstat(fd).st_mode
    if stat.S_ISREG(now) and (now ^ mode) & stat.S_IWRITE:
        from win_hooks.win32 import path_of

        os.chmod(path_of(fd), mode)
