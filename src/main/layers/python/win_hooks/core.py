"""What the loader and all mends share: whose code is running, and how it spells paths.

Every start pays for this file, so it imports only what Python has loaded already.
"""

from __future__ import annotations

import os
import sys
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import PathFinder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any

FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))

# A test for Windows is the first of these, or both of the others. WindowsTests.java has the same.
_SURE_TEST = rb"""['"]win32['"]|(?<![\w.])os\.name\b|\b(msvcrt|ntpath|PureWindowsPath)\b"""
_PLATFORM = rb"\bplatform\b"
_WINDOWS = rb"""['"](win|[Ww]indows)['"]"""
# Read before the script runs, because it may clear os.environ.
SETTINGS: dict[str, str] = {}
_open = open  # Before any mend replaces it.
_LIBRARY = os.path.dirname(os.__file__)

keeps_shell_spelling = False
_own_folders: list[str] = []
_own_files: dict[str, bool] = {}
_own_code: dict[str, bool] = {}


def items(value: str | None) -> list[str]:
    """The items of a list such as "fcntl?kill?"."""
    return [item for item in (value or "").split("?") if item]


def split_at_colons(entry: str) -> list[str]:
    """The folders in one entry of a search path that a script has joined with ":", as on Unix."""
    parts: list[str] = []
    for part in entry.split(":"):
        if parts and len(parts[-1].lstrip('"\\/?')) == 1 and part[:1] in ("/", "\\"):
            parts[-1] += ":" + part  # The colon of a drive.
        else:
            parts.append(part)
    return [entry] if len(parts) == 1 else [part for part in parts if part]


def key(path: str) -> str:
    """One spelling for all the ways to write a path."""
    return os.path.normcase(os.path.abspath(path))


def inside(path: str, folder: str) -> bool:
    return os.path.join(key(path), "").startswith(os.path.join(key(folder), ""))


def read_own_folders() -> None:
    SETTINGS.update(item for item in os.environ.items() if item[0].startswith("WIN_HOOKS_"))
    _own_folders[:] = items(os.environ.get("WIN_HOOKS_OWN"))
    _own_files.clear()
    _own_code.clear()


def folder_owning(path: str) -> str | None:
    return next((folder for folder in _own_folders if inside(path, folder)), None)


def keeps_windows_ways() -> bool:
    """Whether the plugin tests for Windows, and so keeps backslashes, CRLF and cmd.exe."""
    return os.environ.get("WIN_HOOKS_SPELLING") == "windows"


def source_of(file: str) -> bytes:
    """Empty when there is no such file."""
    try:
        with _open(file, "rb") as source:
            return source.read()
    except (OSError, ValueError) as error:
        raise_if_from_alarm(error)
        return b""


def tests_for_windows(file: str) -> bool:
    source = source_of(file)
    if not any(word in source for word in (b"win", b"Win", b"os.name", b"msvcrt", b"ntpath")):
        return False  # Importing re costs more than the rest of the layer.
    import re

    code = re.sub(rb"(?m)(^|\s)#.*", b"", source)
    names_both = re.search(_PLATFORM, code) and re.search(_WINDOWS, code)
    return bool(names_both or re.search(_SURE_TEST, code))


def _owns(folder: str, path: str) -> bool:
    if not inside(path, folder):
        return False
    # A plugin may keep a venv in its folder. What is installed there, pytest say, is not its own.
    parts = key(path)[len(key(folder)) :].split(os.sep)
    venv = os.path.dirname(os.path.dirname(path))
    return "site-packages" not in parts and not (
        os.path.basename(os.path.dirname(key(path))) in ("scripts", "bin")
        and os.path.isfile(os.path.join(venv, "pyvenv.cfg"))
        and not path.endswith(".py")
    )


def _real(path: str) -> str:
    try:
        return os.path.realpath(path)
    except (OSError, ValueError) as error:  # A device, or no valid name.
        raise_if_from_alarm(error)
        return path


def is_own_file(path: str) -> bool:
    path = os.path.abspath(path)
    if path not in _own_files:
        _own_files[path] = any(_owns(folder, path) for folder in _own_folders) or any(
            _owns(_real(folder), _real(path)) for folder in _own_folders
        )
    return _own_files[path]


def own_module_file(name: str, first: list[str]) -> str | None:
    """The plugin's file that `-m name` runs, with `first` ahead of sys.path. Imports nothing."""
    top, *rest = name.split(".")
    saved = sys.path[:]
    sys.path[:0] = first
    try:
        spec = find_spec(top, None)
        # A package without __init__.py may span folders: the module in it decides.
        for part in [*rest, "__main__"]:
            if spec and not spec.has_location and spec.submodule_search_locations:
                spec = PathFinder.find_spec(part, list(spec.submodule_search_locations))
    finally:
        sys.path[:] = saved
    file = spec.origin if spec and spec.has_location else None
    return file if file and is_own_file(file) else None


def is_plugin_frame(frame: FrameType) -> bool:
    file = frame.f_code.co_filename
    known = _own_code.get(file)
    if known is not None:
        return known
    module = str(frame.f_globals.get("__name__"))
    if file.startswith("<") and not file.startswith("<frozen"):
        # Code from a string belongs to the module that runs it.
        file = frame.f_globals.get("__file__") or ""
        return module == "__main__" or (bool(file) and is_own_file(file))
    _own_code[file] = False  # Working out the answer runs code that asks again.
    if not module.startswith("win_hooks.") and not file.startswith(("<", _LIBRARY)):
        _own_code[file] = module == "__main__" or is_own_file(file)
    return _own_code[file]


def calling_frame(*through: str) -> FrameType | None:
    """The nearest frame that is neither the layer's nor in one of the packages named."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package not in through and package != "win_hooks":
            break
        frame = frame.f_back
    return frame


def called_by_plugin(*through: str) -> bool:
    """Whether the plugin's code made this call, directly or through the packages named."""
    frame = calling_frame(*through)
    return frame is None or is_plugin_frame(frame)


def safe_path() -> bool:
    """Whether Python keeps the script's folder off sys.path (-I and -P)."""
    return bool(sys.flags.isolated or getattr(sys.flags, "safe_path", False))


def refusal(what: str) -> OSError:
    import errno

    return OSError(errno.ENOSYS, f"win-hooks: {what} is not available on Windows")


def mark_as_from_alarm(error: Exception) -> None:
    vars(error)["win_hooks_from_alarm"] = True


def raise_if_from_alarm(error: Exception) -> None:
    """Call this wherever a mend catches an error. The script's alarm handler can raise in any
    line, and its TimeoutError is an OSError."""
    if "win_hooks_from_alarm" in vars(error):
        raise error


def part(name: str) -> Any:
    """A module of this package, which is imported if need be."""
    __import__("win_hooks." + name)
    return sys.modules["win_hooks." + name]


def find_spec(name: str, path: Any, without: object = None) -> ModuleSpec | None:
    for finder in sys.meta_path:
        if finder is not without and hasattr(finder, "find_spec"):
            spec = finder.find_spec(name, path)
            if spec:
                return spec
    return None
