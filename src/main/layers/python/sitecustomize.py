"""The loader of the Python layer. Python imports it at start, because it is on PYTHONPATH."""

import marshal
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Cache:
    """Imports the layer's modules from one file. Opening each takes longer than running it."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._codes: dict[str, bytes] = {}
        file = os.path.join(folder, "__pycache__", f"win_hooks_all.{sys.implementation.cache_tag}")
        try:
            with os.scandir(folder) as entries:
                seen = {e.path: e.stat() for e in entries if e.name.startswith("win_hooks_")}
            stamp = {path: (one.st_mtime_ns, one.st_size) for path, one in seen.items()}
            if not self._read(file, stamp) and not sys.dont_write_bytecode:
                self._write(file, stamp)
        except (OSError, SyntaxError):  # Python imports the files itself.
            self._codes = {}

    def _read(self, file: str, stamp: "dict[str, Any]") -> bool:
        try:
            with open(file, "rb") as stored:
                known, codes = marshal.loads(stored.read())
        except (OSError, EOFError, ValueError, TypeError):
            return False
        self._codes = codes if known == stamp else {}
        return bool(self._codes)

    def _write(self, file: str, stamp: "dict[str, Any]") -> None:
        draft = f"{file}.{os.getpid()}"
        try:
            with open(draft, "wb") as stored:
                for path in stamp:
                    with open(path, "rb") as source:
                        code = compile(source.read(), path, "exec", dont_inherit=True)
                    self._codes[os.path.basename(path)[: -len(".py")]] = marshal.dumps(code)
                marshal.dump((stamp, self._codes), stored)
            os.replace(draft, file)
        finally:
            if os.path.exists(draft):
                os.remove(draft)

    def find_spec(self, name: str, path: object = None, target: object = None) -> "Any":
        if name not in self._codes:
            return None
        file = os.path.join(self._folder, name + ".py")
        spec: Any = type(sys.__spec__)(name, self, origin=file)  # type: ignore[arg-type]
        spec.has_location = True
        return spec

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, module: "Any") -> None:
        exec(marshal.loads(self._codes[module.__spec__.name]), vars(module))


def _key(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _load_layer(folder: str) -> None:
    # A hook that starts Claude Code can leave another plugin's layer on PYTHONPATH.
    hooks = os.environ.get("WIN_HOOKS_DIR")
    if hooks and _key(os.path.join(hooks, "python")) == folder:
        cache = _Cache(os.path.dirname(__file__))
        sys.meta_path.insert(0, cache)
        try:
            import win_hooks_loader

            win_hooks_loader.start()
        finally:
            if "win_hooks_modules" not in sys.modules:  # The script is not mended.
                sys.meta_path.remove(cache)


def _load_next_sitecustomize() -> None:
    """Imports the sitecustomize that this one hides: the user's or the installation's."""
    this = sys.modules.pop(__name__)
    try:
        __import__(__name__)
    except ImportError as error:
        if error.name != __name__:
            raise
    finally:
        sys.modules.setdefault(__name__, this)


def _main() -> None:
    folder = _key(os.path.dirname(__file__))
    # Once the layer is loaded, paths are spelled in another way.
    ours = [entry for entry in sys.path if _key(entry) == folder]
    try:  # noqa: SIM105 (importing contextlib would slow every start)
        _load_layer(folder)
    except Exception:
        pass
    sys.path[:] = [entry for entry in sys.path if entry not in ours]
    _load_next_sitecustomize()


_main()
