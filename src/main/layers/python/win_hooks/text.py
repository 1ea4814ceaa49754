"""Text is UTF-8 with LF, as on a Mac, where a script names no encoding or line end.

PYTHONUTF8 would do the first part, but the project's tests would inherit it. A project's file keeps
the encoding and the line ends that it has.
"""

from __future__ import annotations

import codecs
import io
import os
import stat
import sys

from win_hooks.core import (
    called_by_plugin,
    inside,
    is_own_file,
    keeps_windows_ways,
    key,
    raise_if_from_alarm,
)
from win_hooks.modules import show_as, when_imported
from win_hooks.replace import replace, replace_open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

OR_ANSI = "win_hooks_ansi"  # The error handler that reads what is not UTF-8 in the ANSI code page.

_PARAMETERS = ("file", "mode", "buffering", "encoding", "errors", "newline", "closefd", "opener")
_WRITERS = ("pathlib", "os", "tempfile", "logging", "codecs", "fileinput")
_WRAPPERS = ("subprocess", "asyncio", "gzip", "bz2", "lzma", "zipfile", "socket")
_KEEP_CRLF = (".bat", ".cmd", ".ps1")
_SAMPLE = 1 << 16

_PlainWrapper = io.TextIOWrapper
_plain_open = open
_uses_lf = not keeps_windows_ways()
_read_as_text: list[str] = []


class _AnyWrapper(type(io.IOBase)):  # type: ignore[misc]
    def __instancecheck__(cls, instance: object) -> bool:
        if cls is TextIOWrapper:
            return isinstance(instance, _PlainWrapper)
        return bool(super().__instancecheck__(instance))


class TextIOWrapper(_PlainWrapper, metaclass=_AnyWrapper):
    """For the wrappers that scripts, subprocess and gzip make themselves."""

    __module__ = _PlainWrapper.__module__

    def __init__(
        self, buffer: Any, encoding: Any = None, errors: Any = None, *args: Any, **kwargs: Any
    ) -> None:
        if encoding is None and called_by_plugin(*_WRITERS, *_WRAPPERS):
            encoding, errors = "utf-8", errors or OR_ANSI
        if not args and _gets_lf(buffer):
            kwargs.setdefault("newline", "\n")
        super().__init__(buffer, encoding, errors, *args, **kwargs)


def _gets_lf(buffer: Any) -> bool:
    """Standard output and error, and the input of a child that the plugin's code starts."""
    if getattr(buffer, "name", None) in ("<stdout>", "<stderr>", 1, 2):
        return True
    is_for_child = isinstance(buffer, (io.BufferedWriter, io.FileIO)) and not buffer.readable()
    return _uses_lf and is_for_child and not called_by_plugin() and called_by_plugin("subprocess")


class _OwnText(io.BytesIO):
    """One of the plugin's files, as it was before Git gave it CRLF."""

    def __init__(self, file: Any, content: bytes) -> None:
        super().__init__(content.replace(b"\r\n", b"\n"))
        self._file, self.name = file, file.name

    def fileno(self) -> int:
        return int(self._file.fileno())

    def close(self) -> None:
        self._file.close()
        super().close()


def apply() -> None:
    codecs.register_error(OR_ANSI, _decode_as_ansi)
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, _PlainWrapper):
            errors = OR_ANSI if stream.errors in ("strict", "surrogateescape") else stream.errors
            stream.reconfigure(encoding="utf-8", errors=errors)
            if stream is not sys.stdin:
                stream.reconfigure(newline="\n")
    vars(io)["TextIOWrapper"] = TextIOWrapper
    # These two give "locale" or the code page's name where the caller has named no encoding.
    replace(io, "text_encoding", lambda _, encoding, *rest: encoding)
    when_imported("subprocess", lambda module: replace(module, "_text_encoding", lambda _: None))
    when_imported("locale", lambda module: show_as(module, "getpreferredencoding", _utf8))
    replace_open(_open)
    if _uses_lf:
        replace(os, "open", _open_descriptor)
        show_as(os, "linesep", lambda _: "\n")


def _utf8(_: object) -> Callable[..., str]:
    return lambda do_setlocale=True: "utf-8"


def _decode_as_ansi(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeDecodeError):
        return codecs.lookup_error("surrogateescape")(error)
    for length in (1, 2):  # Chinese, Japanese and Korean characters take two bytes.
        try:
            return error.object[error.start :][:length].decode("mbcs"), error.start + length
        except UnicodeDecodeError:
            continue
    return "\ufffd", error.start + 1


def _open(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    given = {**dict(zip(_PARAMETERS, args)), **kwargs}
    file, mode = given.pop("file", None), given.get("mode", "r")
    if len(args) > len(_PARAMETERS) or file is None or not isinstance(mode, str):
        return original(*args, **kwargs)
    path = "" if isinstance(file, int) else os.fsdecode(file)
    writes = bool(set(mode) & set("wax+"))
    if "b" in mode:
        opened = original(file, **given)
        return opened if writes else _without_crlf(opened, path)
    old = _start_of(path) if writes else b""
    keeps_form = writes and not _is_plugins_or_claudes(path)
    if given.get("encoding") is None and not (keeps_form and _is_ansi(old)):
        given.update(encoding="utf-8", errors=given.get("errors") or OR_ANSI)
    if _uses_lf and called_by_plugin(*_WRITERS):
        if not writes:
            _read_as_text.append(path)
            if given.get("newline") is not None and _has_gits_crlf(path, _start_of(path)):
                given["newline"] = None
        elif given.get("newline") is None:
            # One setting governs both directions: with LF output, a CRLF would be read as it is.
            reads_crlf = "+" in mode and "w" not in mode and b"\r" in (old or _start_of_fd(file))
            if not reads_crlf and not (keeps_form and _wants_crlf(path, old)):
                given["newline"] = "\n"
    return original(file, **given)


def _start_of(path: str) -> bytes:
    try:
        if not path or not stat.S_ISREG(os.stat(path).st_mode):
            return b""
        with _plain_open(path, "rb") as file:
            return file.read(_SAMPLE)
    except (OSError, ValueError) as error:
        raise_if_from_alarm(error)
        return b""


def _start_of_fd(file: Any) -> bytes:
    if not isinstance(file, int) or not stat.S_ISREG(os.fstat(file).st_mode):
        return b""
    from win_hooks.win32 import path_of

    return _start_of(path_of(file))


def _is_plugins_or_claudes(path: str) -> bool:
    return bool(path) and (is_own_file(path) or ".claude" in key(path).split("\\"))


def _is_ansi(sample: bytes) -> bool:
    try:
        codecs.utf_8_decode(sample, "strict", len(sample) < _SAMPLE)
    except UnicodeDecodeError:
        return True
    return False


def _wants_crlf(path: str, old: bytes) -> bool:
    """A new file may be about to replace one that the script has read, as a formatter's does."""
    if old or path.lower().endswith(_KEEP_CRLF):
        return b"\r\n" in old or not old
    folder = os.path.dirname(key(path)) if path else None
    return any(
        (folder is None or os.path.isdir(path) or folder == os.path.dirname(key(read)))
        and not _is_plugins_or_claudes(read)
        and b"\r\n" in _start_of(read)
        for read in _read_as_text[-8:]
    )


def _has_gits_crlf(path: str, content: bytes) -> bool:
    """Git converts every line of a text file, and no binary file."""
    lines = content.count(b"\n")
    is_converted = 0 < lines == content.count(b"\r\n") and b"\0" not in content
    if not is_converted or not is_own_file(path) or path.lower().endswith(_KEEP_CRLF):
        return False
    data = os.environ.get("CLAUDE_PLUGIN_DATA")  # What lies there was not checked out by Git.
    return not data or not inside(path, data)


def _without_crlf(file: Any, path: str) -> Any:
    if not (_uses_lf and path and called_by_plugin("pathlib", "codecs") and is_own_file(path)):
        return file
    if not _has_gits_crlf(path, _start_of(path)):
        return file
    return _OwnText(file, file.read())


def _open_descriptor(
    original: Callable[..., int], /, path: Any, flags: int, *args: Any, **kwargs: Any
) -> int:
    # Without O_BINARY, the C library turns the LF of os.write into CRLF.
    if flags & os.O_WRONLY and not flags & os.O_TEXT and called_by_plugin():
        flags |= os.O_BINARY
    return original(path, flags, *args, **kwargs)
