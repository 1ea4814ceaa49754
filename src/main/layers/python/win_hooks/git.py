"""Where Git for Windows keeps its Unix programs, and how they read a command line."""

from __future__ import annotations

import os

from win_hooks.core import inside, key

_GIT = os.environ.get("WIN_HOOKS_GIT", "")


def tool(name: str) -> str | None:
    path = os.path.normpath(f"{_GIT}/usr/bin/{name}.exe")
    return path if _GIT and os.path.isfile(path) else None


def has_folder(name: str) -> bool:
    """Whether /name is a folder to Git Bash."""
    return name in ("proc", "tmp") or os.path.exists(f"{_GIT}/{name}")


def shell(name: str, folders: list[str]) -> str | None:
    """Git's bash or sh, for a child whose PATH has these folders."""
    direct = tool(name)
    if not direct or key(os.path.dirname(direct)) in map(key, folders):
        return direct
    # This launcher costs one more process, and puts cat, grep and the rest on the PATH.
    launcher = os.path.normpath(f"{_GIT}/bin/{name}.exe")
    return launcher if os.path.isfile(launcher) else direct


def is_unix_program(path: str) -> bool:
    if not _GIT or not os.path.isabs(path):
        return False
    launchers = (key(f"{_GIT}/bin/bash.exe"), key(f"{_GIT}/bin/sh.exe"))
    return inside(path, f"{_GIT}/usr/bin") or key(path) in launchers


def command_line(argv: list[str], noglob: bool) -> str:
    """Quotes for Git's Unix programs, which expand *, {a,b}, ~ and @file, and know single quotes.

    With noglob in the MSYS variable, a backslash is no escape for them.
    """
    words = [f'"{argv[0]}"']
    for arg in argv[1:]:
        text = arg if noglob else arg.replace("\\", "\\\\")
        # A double quote goes between single ones. Two double quotes in a row would read as one.
        word = "'\"'".join(f'"{part}"' if part else "" for part in text.split('"'))
        # Escapes are off in a word that starts with a drive. Empty quotes hide the drive.
        words.append("''" + word if not arg or arg[1:2] == ":" else word)
    return " ".join(words)


def ask(name: str, *args: str) -> str | None:
    """The output of one of Git's programs. None when it is missing or fails."""
    program = tool(name)
    if not program:
        return None
    import subprocess

    done = subprocess.run([program, *args], stdin=subprocess.DEVNULL, capture_output=True)
    return None if done.returncode else done.stdout.decode(errors="replace")
