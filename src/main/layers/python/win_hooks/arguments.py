"""Undoes what Git Bash does to text that starts with a slash.

It takes the prompt "/plan it" for a path, and hands a program of Windows the argument or variable
"C:/Program Files/Git/plan it".
"""

from __future__ import annotations

import os
import sys

_GIT = os.environ.get("WIN_HOOKS_GIT", "") + "/"


def apply() -> None:
    sys.argv[1:] = map(_as_written, sys.argv[1:])
    for name, value in list(vars(os.environ)["_data"].items()):
        if _as_written(value) != value:
            os.environ[name] = _as_written(value)


def _as_written(text: str) -> str:
    before, found, rest = text.partition(_GIT) if len(_GIT) > 1 else (text, "", "")
    if not found or (before and not before.endswith("=")):
        return text
    is_in_git = os.path.exists(_GIT + rest.partition("/")[0].partition(";")[0])
    return text if is_in_git else f"{before}/{rest}"
