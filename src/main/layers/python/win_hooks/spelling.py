"""The plugin's code gets every path as C:/a: from os, pathlib, tempfile, glob and the environment.

Then `"/src/" in path` holds, and so does `path.startswith(os.getcwd() + os.sep)`. Libraries get
backslashes. event_paths.py does the same for the event.
"""

from __future__ import annotations

import os
import sys

from win_hooks import core
from win_hooks.core import called_by_plugin, is_plugin_frame
from win_hooks.modules import show_as, when_imported
from win_hooks.native import mounted
from win_hooks.replace import Replacement, replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable, Iterator

_OS_PATH = "abspath commonpath expanduser join normcase normpath realpath relpath"
# These also take text that is no path, such as a pattern, whose backslashes must stay.
_OS_PATH_PARTS = "dirname split splitdrive splitext"
# cmd.exe takes a slash in its own path for a switch.
_FOR_WINDOWS = ("COMSPEC", "SYSTEMROOT", "WINDIR", "PATH", "PYTHONPATH")


def apply() -> None:
    if core.keeps_windows_ways() or core.keeps_shell_spelling:
        return
    for module in (os, os.path):
        show_as(module, "sep", lambda _: "/")
    _show_results(os, "getcwd getcwdb readlink fspath", spell)
    _show_results(os.path, _OS_PATH, spell)
    _show_results(os.path, _OS_PATH_PARTS, _spell_absolute)
    _show_results(os, "walk", _spell_folders)
    show_as(os, "scandir", lambda _: Replacement(os, "scandir", _scandir))
    when_imported("glob", _mend_glob)
    when_imported("shutil", lambda m: _show_results(m, "which copy copy2 copytree move", spell))
    when_imported("tempfile", _mend_tempfile)
    when_imported("pathlib", _mend_pathlib)
    _spell_module_files()
    os.environ.__class__ = _Environ
    sys.argv[1:] = map(_spell_absolute, sys.argv[1:])
    if sys.argv[0] not in ("", "-", "-c") and not sys.getprofile():
        sys.setprofile(_spell_main_file)


def spell(value: Any) -> Any:
    """A path, or a list or tuple of paths, with slashes. \\\\?\\C:\\a is valid only as it is."""
    if type(value) is str:
        return value if value.startswith(("\\\\?\\", "\\\\.\\")) else value.replace("\\", "/")
    if type(value) is bytes:
        return value if value.startswith(b"\\\\?\\") else value.replace(b"\\", b"/")
    return type(value)(map(spell, value)) if type(value) in (list, tuple) else value


def _spell_absolute(value: Any) -> Any:
    first = value[0] if type(value) is tuple else value
    return spell(value) if type(first) is str and first[1:3] == ":\\" else value


def _show_results(module: Any, names: str, change: Callable[[Any], Any]) -> None:
    def mend(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        return change(original(*args, **kwargs))

    for name in names.split():
        show_as(module, name, lambda _, name=name: Replacement(module, name, mend))  # type: ignore[misc]


def _spell_folders(walk: Any) -> Iterator[tuple[Any, Any, Any]]:
    return ((spell(folder), folders, files) for folder, folders, files in walk)


def _scandir(scandir: Callable[[Any], Any], /, path: Any = ".") -> Any:
    """An entry's path gets a backslash before its name, unless the folder ends in a slash."""
    folder = spell(os.fspath(path)) if isinstance(path, (str, os.PathLike)) else None
    is_plain = isinstance(folder, str) and folder and "\\" not in folder and folder[-1] not in ":/"
    return scandir(f"{folder}/" if is_plain else path)


def _mend_glob(glob: Any) -> None:
    _show_results(glob, "glob", spell)
    _show_results(glob, "iglob", lambda paths: map(spell, paths))


def _mend_tempfile(tempfile: Any) -> None:
    """Its classes get their names from these functions too."""

    def mend(original: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        result = original(*args, **kwargs)
        return spell(result) if called_by_plugin("tempfile") else result

    for name in ("gettempdir", "mkdtemp", "mktemp", "_mkstemp_inner"):
        replace(tempfile, name, mend)


def _mend_pathlib(pathlib: Any) -> None:
    kind = pathlib.PureWindowsPath

    def spelled(original: Callable[[Any], Any]) -> Callable[[Any], Any]:
        def read(path: Any) -> Any:
            caller = sys._getframe(1)
            # json.dumps(default=str) and logging turn the plugin's paths into text for it.
            for_plugin = is_plugin_frame(caller) or (
                str(caller.f_globals.get("__name__")).startswith(("json", "logging"))
                and called_by_plugin("json", "logging")
            )
            return spell(original(path)) if for_plugin else original(path)

        return read

    kind.__str__, kind.__fspath__ = spelled(kind.__str__), spelled(kind.__fspath__)
    for name in ("anchor", "parts", "root"):
        plain = getattr(kind, name)
        setattr(kind, name, property(spelled(plain.fget), doc=plain.__doc__))


def shown(name: str, value: str) -> str:
    """A variable as the plugin's code sees it."""
    if name.upper() in _FOR_WINDOWS:
        return value
    if name.upper() == "CLAUDE_PROJECT_DIR":
        return str(spell(mounted(value)))  # A shell script may have needed it as /c/a.
    return str(spell(value)) if value[1:3] == ":\\" and ";" not in value else value


class _Environ(os._Environ):  # type: ignore[type-arg]
    def __getitem__(self, name: str) -> str:
        value: str = super().__getitem__(name)
        changed = shown(name, value)
        readers = ("os", "collections", "ntpath")
        return changed if changed != value and called_by_plugin(*readers) else value


def _spell_module_files() -> None:
    """A module's __file__ and __path__ are made of what its finder returns."""
    finder: Any = __import__("_frozen_importlib_external").FileFinder
    get_spec = finder._get_spec

    def spelled(self: Any, loader: Any, name: str, path: str, folders: Any, target: Any) -> Any:
        if core.folder_owning(path) and core.is_own_file(path):
            path, folders = spell(path), spell(folders)
        return get_spec(self, loader, name, path, folders, target)

    finder._get_spec = spelled


def _spell_main_file(frame: FrameType, event: str, argument: object) -> None:
    """Python sets the script's __file__ after this layer has run, so this waits for its start."""
    if frame.f_globals.get("__name__") == "__main__" and frame.f_code.co_name == "<module>":
        sys.setprofile(None)
        sys.argv[0] = spell(sys.argv[0])
        if "__file__" in frame.f_globals:
            frame.f_globals["__file__"] = spell(frame.f_globals["__file__"])
