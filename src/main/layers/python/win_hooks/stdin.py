"""Looks into pipes without reading, and lets a mend act before each read of standard input."""

from __future__ import annotations

import _winapi
import msvcrt
import os
import stat
import sys
import time

from win_hooks.core import raise_if_from_alarm
from win_hooks.replace import replace, replace_open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_callbacks: list[Callable[[], None]] = []


def peek(fd: int, size: int) -> bytes | None:
    """The next bytes of a pipe: b"" when none have come yet, None at its end or for no pipe."""
    try:
        answer: Any = _winapi.PeekNamedPipe(msvcrt.get_osfhandle(fd), size)
    except OSError as error:
        raise_if_from_alarm(error)
        return None
    return bytes(answer[0])


def is_readable(fd: int) -> bool:
    """Whether a read would return at once."""
    if stat.S_ISFIFO(os.fstat(fd).st_mode):
        return peek(fd, 1) != b""
    return not is_console(fd) or bool(msvcrt.kbhit())


def is_console(fd: int) -> bool:
    # isatty is true of NUL too. Python gives only a real console this class.
    raw = getattr(getattr(sys.__stdin__, "buffer", None), "raw", None)
    return os.isatty(fd) and type(raw).__name__ == "_WindowsConsoleIO"


def wait_until(done: Callable[[], object]) -> None:
    """Polls, so that signal handlers can run. A busy pipe refills soon: sleep only after that."""
    eager_until = time.perf_counter() + 0.002
    while not done():
        time.sleep(0 if time.perf_counter() < eager_until else 0.005)


def before_read(callback: Callable[[], None]) -> None:
    if not _callbacks:
        _watch(sys.stdin)
        replace_open(_open)
        replace(os, "read", _use_descriptor)
    _callbacks.append(callback)


def _announce() -> None:
    for callback in _callbacks:
        callback()


def _use_descriptor(function: Callable[..., Any], fd: int, /, *args: Any) -> Any:
    if fd == 0:
        _announce()
    return function(fd, *args)


def _open(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    file = original(*args, **kwargs)
    if file.name == 0:
        _watch(file)
    return file


def _watch(file: Any) -> None:
    """Changes the unbuffered file under `file` in place, so every wrapper around it is covered."""
    file = getattr(file, "buffer", file)
    raw = getattr(file, "raw", file)
    if type(raw).__name__ != "FileIO":
        return
    kind = type(raw)

    def read(size: int | None = -1) -> Any:
        if size is None or size < 0:
            return readall()
        _announce()
        return kind.read(raw, size)

    def readinto(buffer: Any) -> Any:
        _announce()
        return kind.readinto(raw, buffer)

    def readall() -> bytes | None:
        chunks = []
        while chunk := read(1 << 16):
            chunks.append(chunk)
        return b"".join(chunks) if chunks else chunk

    raw.read, raw.readinto, raw.readall = read, readinto, readall
