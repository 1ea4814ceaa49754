"""/tmp/x, /c/x, /dev/null, /dev/stdin and a venv's bin/python work wherever a path is taken.

This holds for libraries too: a path must mean one file to the script and to what it calls.
"""

from __future__ import annotations

import _winapi
import io
import os
import sys

from win_hooks.core import called_by_plugin
from win_hooks.modules import when_imported
from win_hooks.native import guessed, mounted
from win_hooks.replace import replace, replace_open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from win_hooks.launch import Launch

_READING = "access listdir lstat readlink scandir"
_CHANGING = "chdir chmod mkdir remove rmdir startfile truncate unlink utime"
# From Python 3.12 on, most of these do not call os.stat.
_OS_PATH = "isdir isfile isjunction islink ismount lexists"
# A guess is made for the plugin's code only. shutil.rmtree would delete what a listing leads to.
_READERS = ("os", "pathlib", "glob", "ntpath", "genericpath", "io", "codecs")
_STREAMS = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}
_STREAMS.update({f"/dev/fd/{fd}": fd for fd in range(3)})


def apply() -> None:
    for name in _READING.split():
        replace(os, name, _converting("path", convert=_for_reading))
    for name in _CHANGING.split():
        replace(os, name, _converting("path"))
    for name in ("link", "rename", "replace"):
        replace(os, name, _converting("src", "dst"))
    for name in _OS_PATH.split():
        replace(os.path, name, _converting("path", convert=_for_reading))
    for name in ("abspath", "realpath"):
        replace(os.path, name, _converting("path"))
    replace(os, "symlink", _symlink)
    replace(os, "stat", _stat)
    replace(os, "open", _open_descriptor)
    replace(os.path, "exists", _stat)
    # The module nt has some of these under a second name, and the two stay one function.
    native = vars(__import__("nt"))
    for name in ("exists", *_OS_PATH.split()):
        if "_path_" + name in native:
            native["_path_" + name] = getattr(os.path, name)
    replace(os.path, "isabs", _isabs)
    replace(os.path, "join", _join)
    replace(os.path, "commonpath", _commonpath)
    replace(io, "open_code", _converting("path"))
    replace(_winapi, "CopyFile2", _converting("src", "dst"))  # shutil.copy2 uses it.
    replace_open(_open)
    sys.path_hooks.insert(0, _find_importer)
    when_imported("pathlib", _mend_pathlib)
    when_imported("shutil", lambda module: replace(module, "disk_usage", _converting("path")))
    when_imported("sqlite3.dbapi2", lambda module: replace(module, "connect", _connect))
    when_imported("importlib.util", _mend_importlib)
    when_imported("subprocess", _mend_launches)


def _mend_launches(_: object) -> None:
    from win_hooks.launch import add_step

    add_step("paths", _convert_launch)


def _convert(path: Any, convert: Callable[[str], str] = mounted) -> Any:
    """Gives back the very object when nothing changes, be it a descriptor or no path at all."""
    text = os.fspath(path) if isinstance(path, os.PathLike) else path
    if isinstance(text, str):
        converted = convert(text)
        return path if converted == text else converted
    if isinstance(text, bytes):
        decoded = text.decode(errors="surrogateescape")
        converted = convert(decoded)
        return path if converted == decoded else converted.encode(errors="surrogateescape")
    return path


def _converting(*names: str, convert: Callable[[str], str] = mounted) -> Callable[..., Any]:
    """A mend for a function whose first parameters, with these names, are paths."""

    def mend(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        paths = [_convert(arg, convert) for arg in args[: len(names)]]
        for name in kwargs.keys() & names:
            kwargs[name] = _convert(kwargs[name], convert)
        return original(*paths, *args[len(names) :], **kwargs)

    return mend


def _for_reading(path: str) -> str:
    guess, sure = guessed(path), mounted(path)
    return guess if guess != sure and called_by_plugin(*_READERS) else sure


def _symlink(original: Callable[..., None], /, src: Any, dst: Any, *args: Any, **rest: Any) -> None:
    """Windows cannot follow a link whose relative target has slashes."""
    target = _convert(src)
    if called_by_plugin("pathlib"):
        target = _convert(target, lambda text: text.replace("/", "\\"))
    original(target, _convert(dst), *args, **rest)


def _stream(path: Any) -> int | None:
    text = os.fspath(path) if isinstance(path, os.PathLike) else path
    return _STREAMS.get(text.replace("\\", "/")) if isinstance(text, str) else None


def _stat(original: Callable[..., Any], /, path: Any, **kwargs: Any) -> Any:
    fd = _stream(path)
    return original(_convert(path, _for_reading), **kwargs) if fd is None else original(fd)


def _open(original: Callable[..., Any], /, file: Any, *args: Any, **kwargs: Any) -> Any:
    fd = _stream(file)
    if fd is None:
        reads = (args[0] if args else kwargs.get("mode", "r")) in ("r", "rb", "rt")
        return original(_convert(file, _for_reading if reads else mounted), *args, **kwargs)
    return original(fd, *args[:5], **{**kwargs, "closefd": False})


def _open_descriptor(original: Callable[..., int], /, path: Any, *args: Any, **kwargs: Any) -> int:
    fd = _stream(path)
    return original(_convert(path), *args, **kwargs) if fd is None else os.dup(fd)


def _isabs(original: Callable[[Any], bool], /, s: Any) -> bool:
    # From Python 3.13 on, a path needs a drive to be absolute.
    if original(_convert(s)):
        return True
    return os.fspath(s)[:1] in ("/", b"/") and called_by_plugin("pathlib")


def _join(original: Callable[..., Any], /, path: Any, *paths: Any) -> Any:
    """join("D:/a", "/c/b") is "/c/b". Windows would keep the drive: "D:/c/b"."""
    for index in reversed(range(len(paths))):
        part = paths[index]
        if isinstance(part, str) and part[:1] == "/" and mounted(part) != part:
            return original(*paths[index:])
    return original(path, *paths)


def _commonpath(original: Callable[[Any], Any], /, paths: Any) -> Any:
    return original([_convert(path) for path in paths])


def _connect(original: Callable[..., Any], /, database: Any, *args: Any, **kwargs: Any) -> Any:
    if isinstance(database, str) and database.startswith("file:/") and kwargs.get("uri"):
        path = "/" + database[5:].lstrip("/")
        if mounted(path) != path:
            database = "file:/" + mounted(path).replace("\\", "/")
    return original(_convert(database), *args, **kwargs)


def _find_importer(entry: str) -> Any:
    """A path hook, for an entry of sys.path such as /c/plugin/lib."""
    folder = _convert(entry)
    if folder != entry:
        for hook in sys.path_hooks:
            try:
                return hook(folder)
            except ImportError:
                continue
    raise ImportError("not a folder of Git Bash")


def _mend_importlib(util: Any) -> None:
    replace(util, "spec_from_file_location", _converting("", "location"))


def _mend_pathlib(pathlib: Any) -> None:
    """The plugin's Path("/c/a") becomes C:\\a when it is made, as resolve() would give it."""
    kind = pathlib.WindowsPath

    def convert(parts: Any) -> list[Any]:
        given = list(parts)
        converted = [mounted(part) if isinstance(part, str) else part for part in given]
        return converted if converted != given and called_by_plugin("pathlib") else given

    if sys.version_info >= (3, 12):
        init = kind.__init__
        kind.__init__ = lambda self, *parts, **kwargs: init(self, *convert(parts), **kwargs)
    else:
        parse = kind._parse_args.__func__
        kind._parse_args = classmethod(lambda cls, parts: parse(cls, convert(parts)))


def _convert_launch(launch: Launch) -> None:
    launch.cwd, launch.executable = _convert(launch.cwd), _convert(launch.executable, guessed)
    if launch.argv and not launch.shell:
        launch.argv[0] = guessed(launch.argv[0])
        if not launch.is_for_git_bash():
            launch.argv[1:] = map(_convert_argument, launch.argv[1:])


def _convert_argument(argument: str) -> str:
    """Converts /tmp/x and --out=/c/a/x if the file or its folder exists; never cmd.exe's /c."""
    option, equals, path = argument.partition("=") if argument[:2] == "--" else ("", "", argument)
    converted = mounted(path)
    if converted == path or not path[3:].strip("/"):
        return argument
    folder = os.path.dirname(converted)
    real = os.path.exists(converted) or (len(folder) > 3 and os.path.isdir(folder))
    return option + equals + converted if real else argument
