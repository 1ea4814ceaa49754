"""The plugin's shell commands run in Git Bash, unless they were written for cmd.exe."""

from __future__ import annotations

import os
import sys

from win_hooks.core import is_own_file, keeps_windows_ways, source_of, tests_for_windows
from win_hooks.launch import Launch, add_step

# %NAME%, >nul, a batch file, or a command that only cmd.exe runs as meant. shell.cjs has the same.
_FOR_CMD = (
    r"%[A-Z_]{2,}%|> *(?i:nul)\b|(?:^|[&|]) *(?i:(?:\"[^\"]*|\S*)\.(?:bat|cmd)\b|set +\"?\w+="
    r"|(?:call|chcp|cls|cmd|copy|del|dir|findstr|md|mklink|move|rd|reg|ren|start|taskkill|tasklist"
    r"|ver|where|wmic|xcopy)(?: |$)|\w+ +/[a-z](?: |$))"
)
_keeps_cmd = keeps_windows_ways()
_checked: set[str] = set()


def apply() -> None:
    add_step("shell", _use_bash)


def _use_bash(launch: Launch) -> None:
    if not launch.shell or not launch.by_plugin:
        return
    # run(["npm", "test"], shell=True) is written for Windows: Unix would drop "test".
    by_default = launch.executable is None and len(launch.argv) <= 1
    if launch.names_unix_shell() or (by_default and not _is_for_cmd(launch)):
        launch.run_in_bash()


def _is_for_cmd(launch: Launch) -> bool:
    import re

    line = launch.line or "".join(launch.argv)
    if _knows_windows() or re.search(_FOR_CMD, line):
        return True
    # One program of Windows with plain words runs the same in both, and cmd.exe rewrites none.
    plain = re.fullmatch(r'([\w.-]+)(?: [\w "./:@,+=-]*)?', line)
    return bool(plain and _is_windows_program(plain[1]))


def _is_windows_program(name: str) -> bool:
    from win_hooks import git, lookup

    file = lookup.found_by_windows(name)
    return bool(file and not lookup.is_decoy(file) and not git.tool(name))


def _calls_where(source: bytes) -> bool:
    import re

    return bool(re.search(rb"\(\s*f?['\"]where(\.exe)? ", source))


def _knows_windows() -> bool:
    """A server's or skill's code may test for Windows, although the plugin's hooks do not."""
    global _keeps_cmd
    for name, module in list(sys.modules.items()):
        if not _keeps_cmd and name not in _checked and not name.startswith("win_hooks"):
            _checked.add(name)
            file = getattr(module, "__dict__", {}).get("__file__") or ""
            is_library = not file or file.startswith(os.path.dirname(os.__file__))
            if not is_library and name != "sitecustomize" and is_own_file(file):
                # A file that falls back on `where` needs its `which` to fail first.
                _keeps_cmd = tests_for_windows(file) or _calls_where(source_of(file))
    return _keeps_cmd
