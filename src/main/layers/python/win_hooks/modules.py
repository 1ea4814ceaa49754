"""Ways to change what the plugin's code sees of a module, while libraries see Windows as it is."""

from __future__ import annotations

import sys
from _frozen_importlib import ModuleSpec

from win_hooks.core import calling_frame, find_spec, is_plugin_frame, raise_if_from_alarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType, ModuleType
    from typing import Any, Callable

_PlainModule = type(sys)
_waiting: dict[str, list[Callable[[Any], None]]] = {}
_provided: dict[str, str] = {}


def show_as(module: Any, name: str, change: Callable[[Any], Any]) -> None:
    """Makes the plugin's code see change(value) when it reads module.name.

    The module gets a class of its own. Never use this on sys: importlib makes every later module
    with type(sys), so all of them would share its names.
    """
    values = vars(module)
    if name not in values:
        return

    def read(_: Any) -> Any:
        if name not in values:
            raise AttributeError(name)
        return change(values[name]) if is_plugin_frame(sys._getframe(1)) else values[name]

    if type(module) is _PlainModule:
        module.__class__ = type("module", (type(module),), {})
    view = property(read, lambda _, value: values.update({name: value}), lambda _: values.pop(name))
    setattr(type(module), name, view)


def add_names(module: Any, **names: Any) -> None:
    """Supplies names that a module lacks, unless the author asks for them or has another way."""
    earlier = vars(module).get("__getattr__")

    def lookup(name: str) -> Any:
        frame = calling_frame() if name in names else None
        if frame and is_plugin_frame(frame):
            from win_hooks import copes

            if not copes.only_asks(frame) and not copes.without("AttributeError", frame):
                return names[name]
        if earlier:
            return earlier(name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    module.__getattr__ = lookup


def add_module(name: str, source: str) -> None:
    """Makes `import name` give the module `source`, on the same terms as add_names."""
    _provided[name] = source
    if _Finder not in sys.meta_path:
        sys.meta_path.append(_Finder)


def when_imported(name: str, change: Callable[[Any], None]) -> None:
    """Calls change(module) once the module is loaded, so that a mend need not import it."""
    if name in sys.modules:
        change(sys.modules[name])
        return
    _waiting.setdefault(name, []).append(change)
    if _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)


def _importer() -> FrameType | None:
    """The frame that imports. None when importlib.util.find_spec only asks."""
    importer = calling_frame("importlib", "_frozen_importlib", "_frozen_importlib_external")
    frame: FrameType | None = sys._getframe(1)
    while frame and frame is not importer:
        if frame.f_globals.get("__name__") == "importlib.util":
            return None
        frame = frame.f_back
    return importer


class _Finder:
    """Last on sys.meta_path: finds the added modules."""

    @classmethod
    def find_spec(cls, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        frame = _importer() if name in _provided else None
        if not frame or not is_plugin_frame(frame):
            return None
        from win_hooks import copes

        if copes.without("ImportError", frame) and not copes.only_drops_the_lock(frame):
            return None
        __import__(_provided[name])
        # Under its own name "fcntl" would enter sys.modules, where any library finds it.
        loader: Any = cls
        return ModuleSpec(_provided[name], loader)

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
        spec: Any = find_spec(name, path, without=cls) if name in _waiting else None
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
