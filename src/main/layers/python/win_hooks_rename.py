"""os.rename and Path.rename replace a file, or an empty folder, that is in the way."""

# Needs: python/win_hooks_replace.py
from __future__ import annotations

import os

from win_hooks_core import called_by_plugin
from win_hooks_replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


def apply() -> None:
    replace(os, "rename", _rename)


def _rename(rename: Callable[..., None], /, src: Any, dst: Any, **options: Any) -> None:
    try:
        return rename(src, dst, **options)
    except FileExistsError:
        folder = os.path.isdir(src)
        if not called_by_plugin("pathlib", "os") or folder != os.path.isdir(dst):
            raise
        if folder and os.listdir(dst):
            raise
    if folder:
        os.rmdir(dst)
    os.replace(src, dst, **options)
