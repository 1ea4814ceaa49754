"""Names and modules that Python for Windows lacks. Each is loaded when the script first uses it."""

from __future__ import annotations

import os

from win_hooks.core import called_by_plugin, part
from win_hooks.modules import add_module, add_names
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

O_NONBLOCK = 1 << 24  # A bit that os.open ignores.

# The functions of os, by the file of the layer that has them.
_FUNCTIONS = {
    "ids": "getuid geteuid getgid getegid uname",
    "fchmod": "fchmod",
    "sessions": "setsid setpgrp setpgid getpgid killpg",
}

# The exit codes from 64 on.
_EXITS = "USAGE DATAERR NOINPUT NOUSER NOHOST UNAVAILABLE SOFTWARE OSERR OSFILE CANTCREAT IOERR"
_EXITS += " TEMPFAIL PROTOCOL NOPERM CONFIG"


def apply() -> None:
    add_module("fcntl", "win_hooks.fcntl")
    add_module("pwd", "win_hooks.pwd")
    add_names(os, O_NONBLOCK=O_NONBLOCK, O_CLOEXEC=os.O_NOINHERIT)
    add_names(os, **{f"EX_{name}": 64 + i for i, name in enumerate(_EXITS.split())}, EX_OK=0)
    for file, names in _FUNCTIONS.items():
        add_names(os, **{name: _later(file, name) for name in names.split()})
    replace(os, "kill", _later("kill", "kill"))
    replace(os, "system", _system)
    _show_as_owner("st_uid", _later("ids", "getuid"))
    _show_as_owner("st_gid", _later("ids", "getgid"))


def _later(file: str, name: str) -> Callable[..., Any]:
    def call(*args: Any, **kwargs: Any) -> Any:
        return getattr(part(file), name)(*args, **kwargs)

    call.__name__ = name
    return call


def _system(system: Callable[[Any], int], /, command: Any) -> int:
    """Goes through subprocess, where the mends for programs and shells are."""
    if not called_by_plugin():
        return system(command)
    import subprocess

    code = subprocess.call(os.fsdecode(command), shell=True, close_fds=False)
    return code - (1 << 32) if code >> 31 else code


def _show_as_owner(field: str, number: Callable[[], int]) -> None:
    """Windows gives 0 as the owner of every file, which would fail `st_uid == os.getuid()`."""
    try:  # noqa: SIM105
        setattr(os.stat_result, field, property(lambda _: number() if called_by_plugin() else 0))
    except TypeError:  # In some versions this type cannot be changed.
        pass
