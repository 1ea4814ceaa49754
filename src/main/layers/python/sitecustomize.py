"""The loader of the Python layer. Python imports it at start, because it is on PYTHONPATH."""

import marshal
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Package:
    """Imports the package win_hooks from win_hooks.txt, which holds all its files.

    Opening a file takes longer than running it, so the compiled code is kept in one file too.
    """

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._bundle = os.path.join(folder, "win_hooks.txt")
        self._sources: dict[str, bytes] = {}
        name = f"win_hooks.{sys.implementation.cache_tag}.pyc"
        cache, seen = os.path.join(folder, "__pycache__", name), os.stat(self._bundle)
        stamp = (self._bundle, seen.st_mtime_ns, seen.st_size)
        self._codes = self._read(cache, stamp)
        if not self._codes:
            with open(self._bundle, "rb") as bundle:
                parts = [part.partition(b".py\n") for part in bundle.read().split(b"\n# File: ")]
            self._sources = {name.decode(): source for name, _, source in parts[1:]}
            if not sys.dont_write_bytecode:
                self._write(cache, stamp)

    def _read(self, cache: str, stamp: object) -> "dict[str, bytes]":
        try:
            with open(cache, "rb") as stored:
                known, codes = marshal.loads(stored.read())
        except (OSError, EOFError, ValueError, TypeError):
            return {}
        return codes if known == stamp else {}

    def _write(self, cache: str, stamp: "Any") -> None:
        draft = f"{cache}.{os.getpid()}.pyc"
        try:
            os.makedirs(os.path.dirname(cache), exist_ok=True)
            with open(draft, "wb") as stored:
                self._codes = {name: marshal.dumps(self._compile(name)) for name in self._sources}
                marshal.dump((stamp, self._codes), stored)
            os.replace(draft, cache)
        except OSError:  # In a read-only folder, each start compiles what it needs.
            if os.path.exists(draft):
                os.remove(draft)

    def _file(self, name: str) -> str:
        return os.path.join(self._folder, "win_hooks", name + ".py")

    def _compile(self, name: str) -> "Any":
        return compile(self._sources[name], self._file(name), "exec", dont_inherit=True)

    def find_spec(self, name: str, path: object = None, target: object = None) -> "Any":
        package, _, part = name.partition(".")
        if package != "win_hooks" or (part and part not in (self._codes or self._sources)):
            return None
        kind: Any = type(sys.__spec__)
        spec = kind(name, self, origin=self._file(part or "__init__"), is_package=not part)
        spec.has_location = True
        return spec

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, module: "Any") -> None:
        name = module.__spec__.name.partition(".")[2] or "__init__"
        exec(marshal.loads(self._codes[name]) if self._codes else self._compile(name), vars(module))


def make_importable() -> _Package:
    """After this, `import win_hooks` works. A generated starter calls it too."""
    package = _Package(os.path.dirname(os.path.abspath(__file__)))
    sys.meta_path.insert(0, package)
    return package


def _key(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _load_layer(folder: str) -> None:
    # A hook that starts Claude Code can leave another plugin's layer on PYTHONPATH.
    hooks = os.environ.get("WIN_HOOKS_DIR")
    if hooks and _key(os.path.join(hooks, "python")) == folder:
        package = make_importable()
        try:
            from win_hooks import loader

            loader.start()
        finally:
            # Before Python 3.10, the module that -m names is known only later.
            undecided = sys.argv[0] == "-m" and sys.version_info < (3, 10)
            if "win_hooks.modules" not in sys.modules and not undecided:
                sys.meta_path.remove(package)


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


if __name__ == "sitecustomize":
    _main()
