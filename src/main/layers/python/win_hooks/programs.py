"""Starts what Windows cannot: python3, stand-ins, /bin/bash, scripts with #!, and npm's shims."""

from __future__ import annotations

import errno
import os

from win_hooks.core import called_by_plugin, keeps_windows_ways
from win_hooks.launch import Launch, add_step
from win_hooks.modules import when_imported
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    import re
    from typing import Any, Callable


def apply() -> None:
    add_step("programs", _resolve)
    when_imported("shutil", lambda shutil: replace(shutil, "which", _which))


def _resolve(launch: Launch) -> None:
    if not launch.by_plugin:
        return
    from win_hooks import lookup

    if launch.shell:
        if launch.executable is None:
            launch.line = _resolve_for_cmd(launch)
        elif launch.names_unix_shell():
            launch.run_in_bash()
        return
    # On Unix a string is the program's name. On Windows it may be a whole command line.
    argv = launch.argv or [launch.line]
    if not argv[0] or (launch.line and (launch.executable or _is_command_line(launch.line))):
        return
    name = launch.executable or argv[0]
    found = lookup.command([name, *argv[1:]], launch)
    by_windows = lookup.found_by_windows(name)
    if found and not by_windows and _has_another_way(launch):
        return
    if not found:
        if by_windows and lookup.is_decoy(by_windows):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)
    elif found[0] != by_windows or _needs_unix_quoting(found[0]):
        launch.argv, launch.line, launch.executable = found, "", None
        launch.requote = True


def _needs_unix_quoting(program: str) -> bool:
    """Git's programs expand * and drop ' in an argument that is quoted as Windows does it."""
    from win_hooks import git, lookup

    is_shell = lookup.is_shell(os.path.basename(program).lower()[:-4])
    return is_shell or (git.is_unix_program(program) and not keeps_windows_ways())


def _has_another_way(launch: Launch) -> bool:
    from win_hooks import copes

    return launch.caller is not None and copes.has_another_program(launch.caller)


def _is_command_line(line: str) -> bool:
    return '"' in line or (" " in line and not os.path.isfile(line))


def _resolve_for_cmd(launch: Launch) -> str:
    """Keeps cmd.exe as the shell, and replaces the program names that it could not start."""
    import re
    from subprocess import list2cmdline

    from win_hooks import lookup

    def program(word: str) -> list[str] | None:
        file = lookup.find(word, launch)
        if not file or file == lookup.found_by_windows(word) or word.lower().endswith(".py"):
            return None
        # cmd.exe has its own echo, date and mkdir, and runs a .cmd by itself.
        by_name = word in ("python", "python3", "bash", "sh") or lookup.is_stand_in(file)
        by_path = os.path.dirname(word) and not os.path.isfile(word + ".cmd")
        if by_name and any(os.path.isfile(f"{f}/{word}.bat") for f in launch.folders()):
            return None  # pyenv-win's python3.bat
        return lookup.command([word], launch) if by_name or by_path else None

    def change(match: re.Match[str]) -> str:
        found = program(match["word"].strip('"')) if match["word"] else None
        return match["before"] + list2cmdline(found) if found else match.group()

    if launch.argv:
        first = program(launch.argv[0])
        launch.argv[:1] = first or launch.argv[:1]
        return ""
    first_words = r'(?P<before>(?:^|(?<![>^])[|&]+)\s*)(?P<word>"[^"]+"|[^\s"|&<>]+)|"[^"]*"'
    return re.sub(first_words, change, launch.line)


def _which(which: Callable[..., Any], /, cmd: Any, *args: Any, **kwargs: Any) -> Any:
    found = which(cmd, *args, **kwargs)
    if not isinstance(cmd, str) or not cmd or not called_by_plugin():
        return found
    from win_hooks import lookup

    path = args[1] if len(args) > 1 else kwargs.get("path")
    env = None if path is None else {**os.environ, "PATH": os.fspath(path)}
    ours = lookup.find(cmd, Launch(None, [cmd], None, None, env, False))
    if ours and lookup.is_stand_in(ours):
        return ours
    if found and not lookup.is_decoy(found):
        return found
    if ours and path is not None and not found and not os.path.dirname(cmd):
        return ours if os.path.dirname(ours) in os.fspath(path).split(";") else None
    return ours and os.path.abspath(ours)
