"""os.rename and Path.rename replace a file, or an empty folder, that is in the way."""

from __future__ import annotations

import os

from win_hooks.core import calling_frame, is_plugin_frame
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


def apply() -> None:
    replace(os, "rename", _rename)


def _rename(rename: Callable[..., None], /, src: Any, dst: Any, **options: Any) -> None:
    try:
        return rename(src, dst, **options)
    except FileExistsError:
        from win_hooks import copes

        folder, frame = os.path.isdir(src), calling_frame("pathlib", "os")
        if not frame or not is_plugin_frame(frame) or folder != os.path.isdir(dst):
            raise
        if copes.catches("FileExistsError", frame):  # Only Windows raises it here.
            raise
        if folder and os.listdir(dst):
            raise
    if folder:
        os.rmdir(dst)
    os.replace(src, dst, **options)
