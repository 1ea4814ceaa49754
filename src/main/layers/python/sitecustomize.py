"""The loader of the Python layer. Python imports it at start, because it is on PYTHONPATH."""

import os
import sys


def _key(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _load_layer(folder: str) -> None:
    # A hook that starts Claude Code can leave another plugin's layer on PYTHONPATH.
    hooks = os.environ.get("WIN_HOOKS_DIR")
    if hooks and _key(os.path.join(hooks, "python")) == folder:
        import win_hooks_loader

        win_hooks_loader.start()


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
    try:  # noqa: SIM105 (importing contextlib would slow every start)
        _load_layer(folder)
    except Exception:
        pass
    sys.path[:] = [entry for entry in sys.path if _key(entry) != folder]
    _load_next_sitecustomize()


_main()
