"""A child that is not the plugin's own code gets an environment without win-hooks.

A Python, Node or bash child would see to that itself, but git.exe and make have no loader.
"""

from __future__ import annotations

import os

from win_hooks.core import FOLDER, inside, is_own_file, own_module_file
from win_hooks.launch import Launch, add_step

_SCRIPTS = (".py", ".sh", ".bash", ".js", ".cjs", ".mjs", ".ts", ".mts")
# For each interpreter: the letters and options that mean inline code, and those that take a value.
_PYTHON = ("c", "WX", (), ("--check-hash-based-pycs",))
_SHELL = ("cs", "oO", (), ("--rcfile", "--init-file"))
_NODE = ("ep", "rC", ("--eval", "--print"), ("--require", "--import", "--loader", "--conditions"))
_INTERPRETERS = {"python": _PYTHON, "pythonw": _PYTHON, "py": _PYTHON, "node": _NODE}
_INTERPRETERS.update(bash=_SHELL, sh=_SHELL)

_PREFIXES = ("env", "nice", "nohup", "timeout")  # These start the program that follows.
_SETTINGS = {name: value for name, value in os.environ.items() if name.startswith("WIN_HOOKS_")}


def apply() -> None:
    add_step("children", _choose_environment)


def _choose_environment(launch: Launch) -> None:
    if any(_is_own(argv, launch) for argv in _commands(launch)):
        _keep_layer(launch)
        return
    from win_hooks.scrub import scrub

    scrub(launch.own_env())


def _keep_layer(launch: Launch) -> None:
    """Puts the layer back into an environment such as {**os.environ, "PYTHONPATH": root}."""
    for name, value in _SETTINGS.items():
        if not launch.variable(name):
            launch.set_variable(name, value)
    entries = [entry for entry in launch.variable("PYTHONPATH").split(";") if entry]
    if not any(inside(entry, FOLDER) for entry in entries):
        launch.set_variable("PYTHONPATH", ";".join([FOLDER, *entries]))


def _commands(launch: Launch) -> list[list[str]]:
    if launch.argv:
        return [[launch.executable or launch.argv[0], *launch.argv[1:]]]
    import re

    commands: list[list[str]] = [[]]
    for word in re.findall(r'[|&]+|(?:"[^"]*"|[^\s"|&])+', launch.line):
        if word[0] in "|&":
            commands.append([])
        else:
            commands[-1].append(word.replace('"', ""))
    return [argv for argv in commands if argv]


def _is_own(argv: list[str], launch: Launch) -> bool:
    """Inline code belongs to whoever starts it: the plugin, or a library."""
    cwd = os.fsdecode(launch.cwd or os.getcwd())

    def is_own_script(word: str) -> bool:
        path = os.path.join(cwd, word)
        return os.path.exists(path) and (is_own_file(path) or inside(path, os.path.dirname(FOLDER)))

    name = os.path.basename(argv[0]).lower()
    name = (name[:-4] if name.endswith(".exe") else name).rstrip("0123456789.")
    if name in _PREFIXES:
        rest = [word for word in argv[1:] if not word.startswith("-") and "=" not in word]
        program = next((word for word in rest if not word[:1].isdigit()), None)
        return program is not None and _is_own(argv[argv.index(program, 1) :], launch)
    if name not in _INTERPRETERS:
        # A script started through another program: uv run guard.py
        scripts = [word for word in argv if word.endswith(_SCRIPTS)]
        return any(map(is_own_script, scripts))
    inline, valued, inline_options, valued_options = _INTERPRETERS[name]
    words = iter(argv[1:])
    for word in words:
        if word == "-" or word.partition("=")[0] in inline_options:
            return launch.by_plugin
        if not word.startswith("-"):
            return is_own_script(word)
        if word in valued_options:
            next(words, None)
        for index, letter in enumerate("" if word.startswith("--") else word[1:], 2):
            if letter in inline:
                return launch.by_plugin
            if letter == "m" and _INTERPRETERS[name] is _PYTHON:
                first = [cwd, *filter(None, launch.variable("PYTHONPATH").split(";"))]
                return own_module_file(word[index:] or next(words, ""), first) is not None
            if letter in valued:
                if not word[index:]:
                    next(words, None)
                break
    return launch.by_plugin  # The code comes on standard input.
