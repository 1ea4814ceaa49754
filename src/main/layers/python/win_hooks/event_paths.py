"""The paths in the hook's event are written as C:/a.

At the first read, the event is taken from standard input and respelled. Descriptor 0 then becomes
a pipe that holds the result, so it does not matter how the script reads, or if a child does.
"""

from __future__ import annotations

import _thread
import _winapi
import msvcrt
import os
import stat
import time

from win_hooks import core
from win_hooks.core import called_by_plugin
from win_hooks.replace import replace
from win_hooks.stdin import before_read, is_readable, peek, wait_until

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

# The shell script in front has been given the event with /c/a.
_FROM_SHELL = os.environ.get("WIN_HOOKS_SPELLING") == "posix"
_CHUNK = 1 << 16

_untouched = True


def apply() -> None:
    is_hook = "WIN_HOOKS_SERVER" not in os.environ
    if is_hook and not core.keeps_windows_ways() and not core.keeps_shell_spelling:
        before_read(_respell_stdin)
        replace(os, "dup", _dup)


def _dup(dup: Callable[[int], int], fd: int, /) -> int:
    if fd == 0 and called_by_plugin():  # Reads of the copy would go unnoticed.
        _respell_stdin()
    return dup(fd)


def _respell_stdin() -> None:
    global _untouched
    if not _untouched:
        return
    kind = os.fstat(0).st_mode
    if stat.S_ISFIFO(kind):
        wait_until(lambda: is_readable(0))
    _untouched = False
    if stat.S_ISREG(kind):
        position = os.lseek(0, 0, os.SEEK_CUR)
        data, event = _read_event()
        if event == data:
            os.lseek(0, position, os.SEEK_SET)
        else:
            _become_pipe(event)
    elif stat.S_ISFIFO(kind) and _may_be_event(peek(0, 64) or b""):
        _become_pipe(_read_event()[1])


def _may_be_event(start: bytes) -> bool:
    return b'{"'.startswith(b"".join(start[:64].split())[:2])


def _read_event() -> tuple[bytes, bytes]:
    """What was read, and the same respelled. Does not wait for more than the first object."""
    data = bytearray()
    scanned = 0
    while True:
        chunk = os.read(0, _CHUNK)
        data += chunk
        if not data or not _may_be_event(bytes(data[:64])):
            break
        may_end = b"\n" in chunk or chunk.rstrip().endswith(b"}")
        # A scan starts at the first byte, so a large event is not scanned after every chunk.
        if not chunk or (may_end and (len(data) > 8 * scanned or not _more_follows())):
            from win_hooks.event import respell

            scanned = len(data)
            event = respell(bytes(data), _FROM_SHELL)
            if event is not None:
                return bytes(data), event
        if not chunk:
            break
    return bytes(data), bytes(data)


def _more_follows() -> bool:
    end = time.monotonic() + 0.05
    wait_until(lambda: is_readable(0) or time.monotonic() > end)
    return is_readable(0)


def _become_pipe(data: bytes) -> None:
    """Makes descriptor 0 give `data`, and then whatever else comes on standard input."""
    process = _winapi.GetCurrentProcess()
    source = _winapi.DuplicateHandle(
        process, msvcrt.get_osfhandle(0), process, 0, False, _winapi.DUPLICATE_SAME_ACCESS
    )
    reader, writer = _winapi.CreatePipe(None, 2 * _CHUNK)
    if data:
        _winapi.WriteFile(writer, data[:_CHUNK])  # At once, so that a select sees it.
    fd = msvcrt.open_osfhandle(reader, os.O_RDONLY)
    os.dup2(fd, 0)
    os.close(fd)
    _thread.start_new_thread(_copy, (data[_CHUNK:], source, writer))


def _copy(first: bytes, source: int, writer: int) -> None:
    # Handles, not descriptors: the C library locks a descriptor for as long as a read waits.
    try:
        if first:
            _winapi.WriteFile(writer, first)
        while chunk := _winapi.ReadFile(source, _CHUNK)[0]:
            _winapi.WriteFile(writer, chunk)
    except OSError:  # The end of either pipe.
        pass
    finally:
        _winapi.CloseHandle(writer)
        _winapi.CloseHandle(source)
