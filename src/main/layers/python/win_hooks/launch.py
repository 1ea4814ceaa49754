"""The one place where mends change how a program is started.

subprocess, os.popen and asyncio all end in Popen._execute_child, and os.system is sent there too.
Changing its arguments, and not those of Popen, leaves `args` and error messages as they were.
"""

from __future__ import annotations

import os

from win_hooks import git
from win_hooks.core import calling_frame, is_plugin_frame, split_at_colons
from win_hooks.modules import when_imported
from win_hooks.native import mounted
from win_hooks.replace import replace
from win_hooks.spelling import shown

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Mapping

_ORDER = ("shell", "programs", "paths", "children", "exec")
_STARTERS = ("subprocess", "os", "asyncio", "concurrent", "threading", "contextlib")
# shell.cjs and CmdSwitch.java name the same programs.
_TAKES_SWITCHES = (
    r"(?i)\b(?:cmd|taskkill|tasklist|findstr|reg|robocopy|xcopy|schtasks)(?:\.exe)?\b([^;&|\n]*)"
)
_LONGEST_GLOB = 8000  # Git Bash cuts a longer argument short while it looks for patterns.

_steps: dict[str, Callable[[Launch], None]] = {}
# What os.putenv and os.unsetenv have changed. A child inherits that, and os.environ lacks it.
_put: dict[str, str | None] = {}


class Launch:
    """A program about to be started. It has either `argv` or, from a string, a command `line`."""

    def __init__(self, popen: Any, args: Any, executable: Any, cwd: Any, env: Any, shell: bool):
        if isinstance(args, os.PathLike):
            args = [args]
        whole = isinstance(args, (str, bytes))
        self.popen = popen
        self.line = os.fsdecode(args) if whole else ""
        self.argv = [] if whole else [os.fsdecode(arg) for arg in args]
        self.executable = None if executable is None else os.fsdecode(executable)
        self.cwd = cwd
        # Popen reads a mapping through keys(), and so refuses one whose keys() is broken.
        names = None if env is None else env.keys()
        self.env: Mapping[str, str] | None = None if names is None else {n: env[n] for n in names}
        self.shell = shell
        self.requote = False  # Whether a step chose the program, and so answers for the quoting.
        self.caller = calling_frame(*_STARTERS)
        self.by_plugin = self.caller is None or is_plugin_frame(self.caller)

    def variable(self, name: str) -> str:
        env = os.environ if self.env is None else self.env
        return next((value for key, value in env.items() if key.upper() == name), "")

    def folders(self) -> list[str]:
        """The child's PATH, without entries that depend on the current directory."""
        path = self.variable("PATH") or os.environ.get("PATH", "")
        return [entry for entry in path.replace('"', "").split(";") if os.path.isabs(entry)]

    def own_env(self) -> dict[str, str]:
        """The child's environment, as a copy that a step may change."""
        env = dict(vars(os.environ)["_data"] if self.env is None else self.env)
        if self.env is None:  # os.environ has names in capitals, and bash tells the difference.
            env = {name: value for name, value in {**env, **_put}.items() if value is not None}
            spelling = {name.upper(): name for name in __import__("nt").environ}
            env = {spelling.get(name, name): value for name, value in env.items()}
        self.env = env
        return env

    def set_variable(self, name: str, value: str) -> None:
        env = self.own_env()
        env[next((key for key in env if key.upper() == name.upper()), name)] = value

    def is_for_git_bash(self) -> bool:
        return bool(self.argv) and git.is_unix_program(self.executable or self.argv[0])

    def names_unix_shell(self) -> bool:
        """Whether `executable` is "/bin/bash", "sh" or the like."""
        return os.path.basename(self.executable or "") in ("bash", "sh")

    def run_in_bash(self) -> None:
        """Turns a shell command into a call of Git Bash, if there is one."""
        bash = git.shell("bash", self.folders())
        if bash and (self.line or self.argv):
            self.argv = [bash, "-c", _with_slashes(self.line or self.argv[0]), *self.argv[1:]]
            self.line, self.executable, self.shell = "", None, False
            self.requote = True

    def keep_arguments_that_are_no_paths(self) -> None:
        """Git Bash would turn `gh api /repos/x` into `gh api "C:/Program Files/Git/repos/x"`, and
        the /F of taskkill into F:/."""
        import re

        command = " ".join(self.argv[1:]) or self.line
        starts = re.findall(r"""(?<=[\s"'])((?:--?[\w-]+=)?/([\w-]{2,}))""", command)
        kept = [start for start, top in starts if not git.has_folder(top)]
        for arguments in re.findall(_TAKES_SWITCHES, command):
            kept += re.findall(r"""(?<=[\s"'])/[A-Za-z](?![\w/])""", arguments)
        earlier = self.variable("MSYS2_ARG_CONV_EXCL")
        if kept and earlier != "*":
            self.set_variable("MSYS2_ARG_CONV_EXCL", ";".join(filter(None, [earlier, *kept])))


def _with_slashes(command: str) -> str:
    """Bash drops the backslashes of f"cat {path}" when the path is C:\\a\\b. It can open C:/a/b."""
    if "\\" not in command:
        return command
    import re

    def change(match: re.Match[str]) -> str:
        word = match.group()
        if word.startswith(("'", '"', "<<")):
            return word
        slashed = re.sub(r"\\(?=[\w.@-])", "/", word)
        rooted = re.match(r"([\w-]+=)?([A-Za-z]:[\\/]|/tmp\b|/[a-z]/\w+/)", word)
        return slashed if rooted or (word[0] != "\\" and os.path.exists(slashed)) else word

    # Quoted text, all that follows the start of a here-document, or a bare word.
    words = r"""'[^']*'|"(?:\\.|[^"\\])*"|<<(?<!<<<)(?!<).*|(?:\\.|[^\s'"\\;&|<>()`])+"""
    return re.sub(words, change, command, flags=re.DOTALL)


def add_step(name: str, step: Callable[[Launch], None]) -> None:
    if not _steps:
        when_imported("subprocess", _mend_popen)
    _steps[name] = step


def quote_for_git_bash() -> None:
    """From now on, all of Git's Unix programs get their arguments as they were given."""
    add_step("exec", lambda launch: setattr(launch, "requote", True))


def _mend_popen(subprocess: Any) -> None:
    execute = subprocess.Popen._execute_child

    def execute_child(popen: Any, /, *given: Any) -> None:
        values = list(given)
        # The places of args, executable, cwd, env and shell, the same since Python 3.3.
        places = (0, 1, 5, 6, 9)
        args, executable, cwd, env, shell = (values[place] for place in places)
        launch = Launch(popen, args, executable, cwd, env, shell)
        changed = (_run_steps(launch), launch.executable, launch.cwd, launch.env, launch.shell)
        for place, value in zip(places, changed):
            values[place] = value
        execute(popen, *values)

    subprocess.Popen._execute_child = execute_child
    for name in ("putenv", "unsetenv"):
        replace(os, name, _note_variable)


def _note_variable(original: Callable[..., None], /, *args: Any) -> None:
    original(*args)
    _put[args[0].upper()] = args[1] if len(args) > 1 else None


def _use_semicolons(launch: Launch) -> None:
    """For a search path such as f"{root}/bin:{os.environ['PATH']}"."""
    for name in ("PATH", "PYTHONPATH", "NODE_PATH"):
        entries = launch.variable(name).split(";")
        folders = [folder for entry in entries for folder in split_at_colons(entry)]
        if folders != entries:
            launch.set_variable(name, ";".join(map(mounted, folders)))


def _run_steps(launch: Launch) -> str | list[str]:
    _use_semicolons(launch)
    for name in _ORDER:
        if name in _steps:
            _steps[name](launch)
    shell = os.path.basename(launch.executable or "".join(launch.argv[:1])).lower()
    if launch.by_plugin and shell in ("bash", "sh", "bash.exe", "sh.exe"):
        launch.keep_arguments_that_are_no_paths()
    if launch.env is not None:
        # A copy of os.environ has the plugin's spelling, and the child is to get Windows' own.
        real = vars(os.environ)["_data"]
        launch.env = {
            name: real[name] if name in real and value == shown(name, real[name]) else value
            for name, value in launch.env.items()
        }
    if launch.requote and launch.is_for_git_bash():
        if max(map(len, launch.argv)) > _LONGEST_GLOB:
            launch.set_variable("MSYS", f"{launch.variable('MSYS')} noglob".strip())
        return git.command_line(launch.argv, "noglob" in launch.variable("MSYS").split())
    return launch.argv or launch.line
