"""Lines end in LF on stdout and stderr, and in the text files that the plugin's code writes."""

# Needs: python/win_hooks_replace.py
from __future__ import annotations

import io
import os
import stat
import sys

from win_hooks_core import called_by_plugin, raise_if_from_alarm
from win_hooks_replace import replace, replace_open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


def apply() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(newline="\n")
    replace_open(_open)
    replace(os, "open", _open_descriptor)


def _open(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    file = original(*args, **kwargs)
    newline = args[5] if len(args) > 5 else kwargs.get("newline")
    if (
        newline is None
        and isinstance(file, io.TextIOWrapper)
        and file.writable()
        and called_by_plugin("pathlib", "os", "tempfile", "logging")
        and not _would_read_returns(file)
    ):
        file.reconfigure(newline="\n")
    return file


def _would_read_returns(file: io.TextIOWrapper) -> bool:
    """One setting governs both directions: with LF output, a CRLF would be read as it is."""
    if not file.readable() or not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        return False
    # Past the buffer: what it kept would be stale by the time the script has locked the file.
    fd = file.fileno()
    position = os.lseek(fd, 0, os.SEEK_CUR)
    os.lseek(fd, 0, os.SEEK_SET)
    try:
        return b"\r" in os.read(fd, 1 << 16)
    except OSError as error:
        raise_if_from_alarm(error)
        return True
    finally:
        os.lseek(fd, position, os.SEEK_SET)


def _open_descriptor(
    original: Callable[..., int], /, path: Any, flags: int, *args: Any, **kwargs: Any
) -> int:
    # Without O_BINARY, the C library turns the LF of os.write into CRLF.
    if flags & os.O_WRONLY and not flags & os.O_TEXT and called_by_plugin():
        flags |= os.O_BINARY
    return original(path, flags, *args, **kwargs)
