"""os.getuid and its kin give the numbers that `id` gives in Git Bash."""

# Needs: python/win_hooks_git.py
from __future__ import annotations

import os

from win_hooks_core import add_names, called_by_plugin
from win_hooks_git import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

_ORDINARY_USER = 1000  # Without Git. Zero would mean root.
_known: dict[str, int] = {}


def apply() -> None:
    add_names(os, getuid=getuid, geteuid=getuid, getgid=getgid, getegid=getgid)
    _show_as_owner("st_uid", getuid)
    _show_as_owner("st_gid", getgid)


def getuid() -> int:
    return _id("-u")


def getgid() -> int:
    return _id("-g")


def _id(option: str) -> int:
    if option not in _known:
        answer = (ask("id", option) or "").strip()
        _known[option] = int(answer) if answer.isdigit() else _ORDINARY_USER
    return _known[option]


def _show_as_owner(field: str, number: Callable[[], int]) -> None:
    """Windows gives 0 as the owner of every file, which would fail `st_uid == os.getuid()`."""
    try:  # noqa: SIM105
        setattr(os.stat_result, field, property(lambda _: number() if called_by_plugin() else 0))
    except TypeError:  # In some versions this type cannot be changed.
        pass
