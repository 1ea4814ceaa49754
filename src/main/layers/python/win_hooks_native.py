"""Turns the paths of Git Bash and Unix into those that Windows can open."""

from __future__ import annotations

import os

from win_hooks_core import raise_if_from_alarm

# As Git Bash mounts /tmp: the first of these that is set.
_TEMP = next(
    (
        folder.rstrip("\\/")
        for folder in map(os.environ.get, ("TMP", "TEMP", "USERPROFILE"))
        if folder and (folder[1:2] == ":" or folder.startswith("\\\\"))
    ),
    "/tmp",
)

# Taken before any mend replaces them with functions that call this file.
_stat = vars(__import__("nt"))["stat"]


def _exists(path: str) -> bool:
    try:
        _stat(path)
    except (OSError, ValueError) as error:
        raise_if_from_alarm(error)
        return False
    return True


def mounted(path: str) -> str:
    """/tmp/x, /c/x, /C:/x and /dev/null. Also with the backslashes of os.path.normpath."""
    if not path.startswith(("/", "\\")):
        return path
    top, _, rest = path[1:].replace("\\", "/").partition("/")
    if len(top) == 2 and top[1] == ":":  # The path of a file URL.
        return path[1:]
    if top == "tmp":
        return _TEMP + path[4:]
    if top == "dev" and rest == "null":
        return os.devnull
    if len(top) == 1 and top.isascii() and top.isalpha() and _exists(f"{top}:/"):
        return f"{top.upper()}:{path[2:] or '/'}"
    return path


def in_venv(path: str) -> str:
    """A venv's bin/python is Scripts/python.exe on Windows."""
    if "bin" not in path:
        return path
    folder, name = (path, "") if os.path.basename(path) == "bin" else os.path.split(path)
    venv, last = os.path.split(folder)
    if last != "bin" or not _exists(os.path.join(venv, "pyvenv.cfg")) or _exists(path):
        return path
    scripts = os.path.join(venv, "Scripts", name)
    python = os.path.join(venv, "Scripts", "python.exe") if is_python(name) else scripts
    return next(filter(_exists, (scripts, scripts + ".exe", python)), path)


def is_python(name: str) -> bool:
    return name in ("python", "python3")


def native(path: str) -> str:
    return in_venv(mounted(path))
