"""The pwd module, with one entry: the current user."""

from __future__ import annotations

import os

from win_hooks.ids import getgid, getuid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FIELDS = ("pw_name", "pw_passwd", "pw_uid", "pw_gid", "pw_gecos", "pw_dir", "pw_shell")


class struct_passwd(tuple):  # type: ignore[type-arg]
    def __getattr__(self, name: str) -> Any:
        if name not in _FIELDS:
            raise AttributeError(f"'pwd.struct_passwd' object has no attribute {name!r}")
        return self[_FIELDS.index(name)]


def getpwuid(uid: int, /) -> struct_passwd:
    if uid not in (getuid(), 0):  # Windows gives 0 as the owner of every file.
        raise KeyError(f"getpwuid(): uid not found: {uid}")
    return _current_user()


def getpwnam(name: str, /) -> struct_passwd:
    if name.lower() != _name().lower():
        raise KeyError(f"getpwnam(): name not found: {name!r}")
    return _current_user()


def getpwall() -> list[struct_passwd]:
    return [_current_user()]


def _name() -> str:
    return os.environ.get("USERNAME") or os.getlogin()


def _current_user() -> struct_passwd:
    home = os.path.expanduser("~")
    return struct_passwd((_name(), "*", getuid(), getgid(), _name(), home, "/bin/bash"))
