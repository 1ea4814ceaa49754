"""Ends a walk up the folders that waits for "/", as in `while folder != "/"`.

On Windows it would stay at C:/ for good. Once it has asked for that folder's parent many times in a
row, it gets "/".
"""

from __future__ import annotations

import os

from win_hooks.core import called_by_plugin
from win_hooks.modules import when_imported
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_PATIENCE = 100
_times_at_root = 0


def apply() -> None:
    replace(os.path, "dirname", _dirname)
    when_imported("pathlib", _mend_pathlib)


def _is_stuck(at_root: bool) -> bool:
    global _times_at_root
    _times_at_root = _times_at_root + 1 if at_root else 0
    if _times_at_root < _PATIENCE or not called_by_plugin():
        return False
    _times_at_root = 0
    return True


def _dirname(original: Callable[[Any], Any], /, p: Any) -> Any:
    parent = original(p)
    return "/" if _is_stuck(type(p) is str and parent == p and p[1:2] == ":") else parent


def _mend_pathlib(pathlib: Any) -> None:
    original = pathlib.PureWindowsPath.parent.fget

    def parent(path: Any) -> Any:
        above = original(path)
        return type(path)("/") if _is_stuck(above is path and bool(path.drive)) else above

    pathlib.PureWindowsPath.parent = property(parent, doc=original.__doc__)
