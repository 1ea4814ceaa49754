"""What the loader and all mends share: whose code is running, and ways to change a module.

Every start pays for this file, so it imports only what Python has loaded already.
"""

# Needs: python/win_hooks_scrub.py
from __future__ import annotations

import os
import sys
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import PathFinder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType, ModuleType
    from typing import Any, Callable

FOLDER = os.path.dirname(os.path.abspath(__file__))

# Variables that os.environ shows in another spelling than children get: name -> (shown, real).
respelled: dict[str, tuple[str, str]] = {}

_applied: set[str] = set()
_own_folders: list[str] = []
_own_files: dict[str, bool] = {}
_waiting: dict[str, list[Callable[[Any], None]]] = {}
_provided: dict[str, str] = {}


def items(value: str | None) -> list[str]:
    """The items of a list such as "fcntl?kill?"."""
    return [item for item in (value or "").split("?") if item]


def key(path: str) -> str:
    """One spelling for all the ways to write a path."""
    return os.path.normcase(os.path.abspath(path))


def inside(path: str, folder: str) -> bool:
    return os.path.join(key(path), "").startswith(os.path.join(key(folder), ""))


# Whose code is it?


def read_own_folders() -> None:
    """Reads WIN_HOOKS_OWN before the script runs, because it may clear os.environ."""
    _own_folders[:] = items(os.environ.get("WIN_HOOKS_OWN"))
    _own_files.clear()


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


def is_own_file(path: str) -> bool:
    path = os.path.abspath(path)
    if path not in _own_files:
        real = os.path.realpath
        _own_files[path] = any(_owns(folder, path) for folder in _own_folders) or any(
            _owns(real(folder), real(path)) for folder in _own_folders
        )
    return _own_files[path]


def is_own_module(name: str, first: list[str]) -> bool:
    """Whether `-m name` runs the plugin's code, with `first` ahead of sys.path. Imports nothing."""
    top, *rest = name.split(".")
    saved = sys.path[:]
    sys.path[:0] = first
    try:
        spec = _find(top, None)
        # A package without __init__.py may span folders: the module in it decides.
        for part in [*rest, "__main__"]:
            if spec and not spec.has_location and spec.submodule_search_locations:
                spec = PathFinder.find_spec(part, list(spec.submodule_search_locations))
    finally:
        sys.path[:] = saved
    return bool(spec and spec.has_location and spec.origin and is_own_file(spec.origin))


def called_by_plugin(*through: str) -> bool:
    """Whether the plugin's code made this call, directly or through the packages named."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package not in through and not package.startswith("win_hooks_"):
            file = frame.f_code.co_filename
            if file.startswith("<frozen"):
                return False
            if file.startswith("<"):  # Code from a string belongs to the module that runs it.
                file = frame.f_globals.get("__file__") or file
            if not file.startswith("<"):
                return package == "__main__" or is_own_file(file)
            if package == "__main__":
                return True
        frame = frame.f_back
    return True


# Starting


def safe_path() -> bool:
    """Whether Python keeps the script's folder off sys.path (-I and -P)."""
    return bool(sys.flags.isolated or getattr(sys.flags, "safe_path", False))


def start() -> None:
    """Mends this process or takes win-hooks out of it, by what Python is about to run."""
    read_own_folders()
    target = sys.argv[0]
    if target != "-m":
        enter(target in ("", "-", "-c") or is_own_file(target))
    elif sys.version_info >= (3, 10):
        word = sys.orig_argv[-len(sys.argv)]  # "name", or joined to its option: "-umname"
        enter_module(word.partition("m")[2] if word.startswith("-") else word)
    else:
        sys.addaudithook(_on_audit_event)  # Before 3.10, only this event names the module.


def _on_audit_event(event: str, args: tuple[Any, ...]) -> None:
    if event == "cpython.run_module":
        try:  # noqa: SIM105
            enter_module(args[0])
        except Exception:
            pass


def enter_module(name: str) -> None:
    enter(is_own_module(name, [] if safe_path() else [os.getcwd()]))


def enter(own: bool) -> None:
    mends = items(os.environ.get("WIN_HOOKS_PYTHON_MENDS")) if own and os.name == "nt" else []
    if _Finder not in sys.meta_path:
        sys.meta_path.append(_Finder)
    if not own:
        from win_hooks_scrub import scrub

        scrub(os.environ)
    if not mends and not _applied:
        sys.meta_path.remove(_Finder)
    for name in mends:
        if name not in _applied:
            _applied.add(name)
            try:  # noqa: SIM105
                __import__("win_hooks_" + name).apply()
            except Exception:
                pass


# Changing modules


def add_names(module: Any, **names: Any) -> None:
    """Gives a module names that only the plugin's code sees.

    Libraries ask hasattr(os, "getuid") to learn whether they are on Unix.
    """
    earlier = vars(module).get("__getattr__")

    def lookup(name: str) -> Any:
        if name in names and called_by_plugin():
            return names[name]
        if earlier:
            return earlier(name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    module.__getattr__ = lookup


def add_module(name: str, source: str) -> None:
    """Makes `import name` give the module `source`, in the plugin's code only."""
    _provided[name] = source


def when_imported(name: str, change: Callable[[Any], None]) -> None:
    """Calls change(module) once the module is loaded, so that a mend need not import it."""
    if name in sys.modules:
        change(sys.modules[name])
        return
    _waiting.setdefault(name, []).append(change)
    if _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)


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


def _find(name: str, path: Any) -> ModuleSpec | None:
    for finder in sys.meta_path:
        if finder is not _Watcher and hasattr(finder, "find_spec"):
            spec = finder.find_spec(name, path)
            if spec:
                return spec
    return None


class _Finder:
    """Last on sys.meta_path: finds the layer's files, which are off sys.path, and added modules."""

    @classmethod
    def find_spec(cls, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name.startswith("win_hooks_"):
            return PathFinder.find_spec(name, [FOLDER])
        importers = ("importlib", "_frozen_importlib", "_frozen_importlib_external")
        if name in _provided and called_by_plugin(*importers):
            # Under its own name "fcntl" would enter sys.modules, where any library finds it.
            loader: Any = cls
            return ModuleSpec(_provided[name], loader)
        return None

    @staticmethod
    def create_module(spec: ModuleSpec) -> ModuleType:
        return sys.modules[spec.name]

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        pass


class _Watcher:
    """First on sys.meta_path: stands in for the loader of a module that a mend waits for."""

    def __init__(self, spec: ModuleSpec) -> None:
        self._spec = spec
        self._loader: Any = spec.loader

    @classmethod
    def find_spec(cls, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec: Any = _find(name, path) if name in _waiting else None
        if not spec or not hasattr(spec.loader, "exec_module"):
            return None
        spec.loader = cls(spec)
        return spec  # type: ignore[no-any-return]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        module.__loader__ = self._spec.loader = self._loader
        self._loader.exec_module(module)
        for change in _waiting.pop(self._spec.name, []):
            try:
                change(module)
            except Exception as error:
                raise_if_from_alarm(error)
