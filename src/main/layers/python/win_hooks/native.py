"""Turns the paths of Git Bash and Unix into those that Windows can open."""

from __future__ import annotations

import os

from win_hooks.core import key, raise_if_from_alarm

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


def from_last_drive(path: str) -> str:
    """C:/a/C:/a/b comes from a script that takes a path without a leading slash for relative.

    Behind any folder but the current one or the project's, it may name a copy, such as a backup.
    """
    colon = path.replace("\\", "/").rfind(":/", 5)
    if colon < 0 or path[colon - 2] not in "/\\" or not path[colon - 1].isalpha():
        return path
    bases = (os.getcwd(), mounted(os.environ.get("CLAUDE_PROJECT_DIR", ".")))
    return path[colon - 1 :] if key(path[: colon - 1]) in map(key, bases) else path


def in_projects(path: str) -> str:
    """Claude Code names the folder of C:/Ann Lee "C--Ann-Lee". A script that only replaces slashes
    gets "C:-Ann Lee". join() takes "C:" off that, and Git Bash's spelling gives "-c-Ann Lee"."""
    if "projects" not in path or path[1:2] != ":":
        return path
    import re

    found = re.search(r"(?<=[\\/]projects[\\/])(?:-?([A-Za-z])[:-]?)?-([^\\/]+)", path)
    # A name in Claude Code's own form means itself, whether or not it exists.
    if not found or re.match("[A-Za-z]--", found[0]) or _exists(path[: found.end()]):
        return path
    name = re.sub("[^A-Za-z0-9]", "-", f"{(found[1] or path[0]).upper()}--{found[2]}")
    folder = path[: found.start()] + name
    return folder + path[found.end() :] if _exists(folder) else path


def guessed(path: str) -> str:
    """The file that a path probably stands for. It may be read or started, but never changed."""
    return in_venv(in_projects(from_last_drive(mounted(path))))
