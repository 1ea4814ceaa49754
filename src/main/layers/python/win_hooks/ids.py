"""os.getuid and its kin give the numbers that `id` gives in Git Bash. Also os.uname."""

from __future__ import annotations

import os

from win_hooks.git import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ORDINARY_USER = 1000  # Without Git. Zero would mean root.
_known: dict[str, int] = {}


def getuid() -> int:
    return _id("-u")


def getgid() -> int:
    return _id("-g")


def _id(option: str) -> int:
    if option not in _known:
        answer = (ask("id", option) or "").strip()
        _known[option] = int(answer) if answer.isdigit() else _ORDINARY_USER
    return _known[option]


def uname() -> Any:
    import sys

    version, env = sys.getwindowsversion(), os.environ
    machine = {"AMD64": "x86_64", "ARM64": "arm64"}.get(env["PROCESSOR_ARCHITECTURE"], "i686")
    fields = ("Windows", env["COMPUTERNAME"], str(version.major), str(version.build), machine)
    return __import__("nt").uname_result(fields)


geteuid, getegid = getuid, getgid
