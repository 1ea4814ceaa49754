"""A file that the script still has open can be renamed, replaced and deleted, as on Unix.

Python opens a file so that Windows refuses all three. After such a refusal, the script's own
descriptors are opened again in a way that allows them, and keep their place and their locks.
"""

from __future__ import annotations

import os
import stat
import sys

from win_hooks.core import called_by_plugin, keeps_windows_ways, raise_if_from_alarm
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_DESCRIPTORS = range(3, 512)


def apply() -> None:
    # A plugin that knows Windows may count on the refusal, as a lock.
    if not keeps_windows_ways():
        for name in ("rename", "replace"):
            replace(os, name, _move)
        for name in ("remove", "unlink"):
            replace(os, name, _remove)


def _remove(original: Callable[..., None], /, path: Any, **options: Any) -> None:
    try:
        return original(path, **options)
    except PermissionError as error:
        raise_if_from_alarm(error)
        if not called_by_plugin("pathlib", "shutil") or not _let_go(path):
            raise
    # Older Windows keeps the name of a deleted file until it is closed.
    original(_move_aside(path), **options)


def _move(original: Callable[..., None], /, src: Any, dst: Any, **options: Any) -> None:
    try:
        return original(src, dst, **options)
    except PermissionError as error:
        raise_if_from_alarm(error)
        if not called_by_plugin("pathlib", "shutil") or not os.path.isfile(src):
            raise
        holds_source, holds_target = _let_go(src), _let_go(dst)
        if not holds_source and not holds_target:
            raise
    if not holds_target:
        return original(src, dst, **options)
    # Windows replaces no file that is open, however it was opened.
    old = _move_aside(dst)
    try:
        original(src, dst, **options)
    except OSError:
        os.rename(old, dst)
        raise
    os.remove(old)


def _move_aside(path: Any) -> str:
    aside = f"{os.fsdecode(path)}.{os.urandom(4).hex()}.old"
    os.rename(path, aside)
    return aside


def _number(file: Any) -> int:
    """Of a regular file on its drive, or 0. Some network drives number no file."""
    try:
        status = os.stat(file)
    except OSError as error:
        raise_if_from_alarm(error)
        return 0
    return status.st_ino if stat.S_ISREG(status.st_mode) else 0


def _let_go(path: Any) -> bool:
    """Reopens the script's descriptors of this file, and says whether there are any."""
    file = _number(path)
    descriptors = [fd for fd in _DESCRIPTORS if file and _number(fd) == file]
    for fd in descriptors:
        _reopen(fd)
    return bool(descriptors)


def _reopen(fd: int) -> None:
    import msvcrt

    from win_hooks.win32 import reopen_for_sharing

    other = reopen_for_sharing(fd)
    if other is None:
        return
    locks = sys.modules.get("win_hooks.fcntl")
    held = locks.held_by(fd) if locks else []
    os.lseek(other, os.lseek(fd, 0, os.SEEK_CUR), os.SEEK_SET)
    msvcrt.setmode(other, msvcrt.setmode(fd, os.O_BINARY))
    os.dup2(other, fd, inheritable=os.get_inheritable(fd))
    os.close(other)
    for take_again in held:
        take_again()
