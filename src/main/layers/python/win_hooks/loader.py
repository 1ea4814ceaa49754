"""Mends this process or takes win-hooks out of it, by what Python is about to run."""

from __future__ import annotations

import os
import sys

from win_hooks import core
from win_hooks.scrub import scrub

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each is the apply() of NAME.py. A later mend wraps what an earlier one has replaced.
_AT_START = "arguments paths files open_files text event_paths root home spelling missing"
_AT_START += " rename exec dates"
# These wait until the script imports a module.
_ON_IMPORT = {
    "signal": "signals alarm",
    "select": "select",
    "subprocess": "shell programs children sessions",
    "shutil": "programs",
    "asyncio": "asyncio",
    "socket": "sockets",
}

_applied: set[str] = set()


def start() -> None:
    core.read_own_folders()
    if os.name == "nt":
        sys.path[:] = [part for entry in sys.path for part in core.split_at_colons(entry)]
    target = sys.argv[0]
    if target != "-m":
        enter_script(target)
    elif sys.version_info >= (3, 10):
        word = sys.orig_argv[-len(sys.argv)]  # "name", or joined to its option: "-umname"
        enter_module(word.partition("m")[2] if word.startswith("-") else word)
    else:
        sys.addaudithook(_on_audit_event)  # Before 3.10, only this event names the module.


def _on_audit_event(event: str, args: tuple[Any, ...]) -> None:
    if event == "cpython.run_module":
        try:  # noqa: SIM105
            enter_module(args[0])
        except Exception:
            pass


def enter_script(script: str) -> None:
    if script in ("", "-", "-c"):
        # In a hook, inline code is the plugin's. In a tool call, Claude has typed it.
        _enter("WIN_HOOKS_TOOL_CALL" not in os.environ, None)
    else:
        _enter(core.is_own_file(script), script)


def enter_module(name: str) -> None:
    file = core.own_module_file(name, [] if core.safe_path() else [os.getcwd()])
    _enter(file is not None, file)


def _enter(own: bool, script: str | None) -> None:
    if not own:
        scrub(os.environ)
    elif os.name == "nt" and "python" in core.items(os.environ.get("WIN_HOOKS_LAYERS")):
        _choose_spelling(script)
        from win_hooks.modules import when_imported

        _apply(_AT_START)
        for module, mends in _ON_IMPORT.items():
            when_imported(module, lambda _, mends=mends: _apply(mends))  # type: ignore[misc]


def _choose_spelling(script: str | None) -> None:
    env = os.environ
    if script and env.pop("WIN_HOOKS_TOOL_CALL", None):
        # A tool call lists all plugins. From here on, the process belongs to this one.
        folder = core.folder_owning(script) or os.path.dirname(os.path.abspath(script))
        listed = folder in core.items(env.pop("WIN_HOOKS_WINDOWS_WAYS", None))
        env["WIN_HOOKS_OWN"] = folder + "?"
        windows = listed or core.tests_for_windows(script)
        env["WIN_HOOKS_SPELLING"] = "windows" if windows else "mixed"
        core.read_own_folders()
    # Inline code hands its paths back to a shell script that needs them as /c/a.
    core.keeps_shell_spelling = not script and env.get("WIN_HOOKS_SPELLING") == "posix"


def _apply(mends: str) -> None:
    for name in mends.split():
        if name not in _applied:
            _applied.add(name)
            try:
                core.part(name).apply()
            except Exception as error:
                core.raise_if_from_alarm(error)
