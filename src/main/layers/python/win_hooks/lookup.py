"""Finds what Unix would start for a name or a path, and how Windows can start the same."""

from __future__ import annotations

import errno
import os
import re
import sys

from win_hooks import git
from win_hooks.core import FOLDER, inside, raise_if_from_alarm, refusal
from win_hooks.native import guessed, is_python, mounted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from win_hooks.launch import Launch

_TOOLS = os.path.join(os.path.dirname(FOLDER), "tools")
_PYTHON = os.environ.get("WIN_HOOKS_PYTHON", "")
_WINDOWS = os.environ.get("SYSTEMROOT", "C:\\Windows")
_UNIX_FOLDERS = ("/bin", "/usr/bin", "/usr/local/bin")
_BATCH = (".cmd", ".bat")
_SPECIAL_TO_CMD = re.compile(r'[&|<>^%!"\r\n]')
# The last line of npm's, pnpm's and Yarn's shims: [node] "%~dp0\..\tool\cli.js" %*
_SHIM_CALL = re.compile(
    r'(?:^\s*@?|& )(?:(?:node|"%_prog%"|"%~dp0\\?node.exe") +)?'
    r'"%(?:~dp0|dp0%)\\?([^"%]+)" +%\*\s*$',
    re.MULTILINE | re.IGNORECASE,
)


def is_shell(name: str) -> bool:
    return name in ("bash", "sh")


def is_stand_in(path: str) -> bool:
    return inside(path, _TOOLS)


def is_decoy(path: str) -> bool:
    """The Store's placeholder for Python, or WSL's launcher, which cannot open C: paths."""
    name = os.path.splitext(os.path.basename(path))[0].lower()
    in_store = os.path.basename(os.path.dirname(path)).lower() == "windowsapps"
    if is_python(name):  # With the Store's Python installed, the same file is the real thing.
        return in_store and "windowsapps" not in (_PYTHON + sys.base_prefix).lower()
    return is_shell(name) and (in_store or inside(path, _WINDOWS))


def _is_file(path: str) -> bool:
    return os.path.lexists(path) and not os.path.isdir(path)  # isfile fails on a Store alias.


def found_by_windows(name: str) -> str | None:
    """What CreateProcess finds. It searches this process's PATH, not the child's."""
    folders = [""]
    if not os.path.dirname(name):
        home = os.path.dirname(getattr(sys, "_base_executable", sys.executable))
        path = os.environ.get("PATH", "").replace('"', "").split(";")
        folders = [home, "", _WINDOWS + "\\System32", _WINDOWS, *path]
    elif name.startswith(("/", "\\")) and guessed(name) != name:
        return None
    files = [name, name + ".exe"] if name.lower().endswith((".exe", ".com", *_BATCH)) else []
    candidates = (os.path.join(f, file) for f in folders for file in files or [name + ".exe"])
    return next(filter(_is_file, candidates), None)


def find(name: str, launch: Launch) -> str | None:
    """The file to start for the first word of a command."""
    if os.path.dirname(name):
        return _find_path(name, launch)
    found = found_by_windows(name)
    usable = found if found and not is_decoy(found) else None
    if is_python(name):
        venv = os.path.join(launch.variable("VIRTUAL_ENV"), "Scripts", "python.exe")
        active = [guessed(venv)] if launch.variable("VIRTUAL_ENV") else []
        return usable or next(filter(_is_file, [*active, _PYTHON]), sys.executable)
    if is_shell(name):
        return usable or git.shell(name, launch.folders())
    for folder in launch.folders():
        path = os.path.join(folder, name)
        if is_stand_in(folder) and shebang(path):
            return path
        if usable:
            if _is_file(path + ".exe"):
                break
        elif file := _with_extension(path):
            return file
    return usable or git.tool(name)


def _find_path(name: str, launch: Launch) -> str | None:
    found = found_by_windows(name)
    folder, last = os.path.split(name.replace("\\", "/"))
    if found:
        return found
    if folder in _UNIX_FOLDERS:
        if is_shell(last):
            return git.shell(last, launch.folders())
        return git.tool(last) or find(last, launch)
    # Unix looks for ./tool after it has changed to the child's directory.
    cwd = mounted(os.fsdecode(launch.cwd or ""))
    return _with_extension(os.path.abspath(guessed(os.path.join(cwd, guessed(name)))))


def _with_extension(path: str) -> str | None:
    if _is_file(path + ".exe"):
        return path + ".exe"
    if shebang(path) or (path.lower().endswith((".exe", *_BATCH)) and _is_file(path)):
        return path
    return next(filter(_is_file, (path + extension for extension in _BATCH)), None)


def _start_of(path: str, size: int) -> str:
    try:
        with open(path, "rb") as file:
            return file.read(size).decode(errors="replace")
    except (OSError, ValueError) as error:
        raise_if_from_alarm(error)
        return ""


def shebang(path: str) -> list[str]:
    line = _start_of(path, 512).partition("\n")[0]
    return line[2:].split() if line.startswith("#!") else []


def command(argv: list[str], launch: Launch, depth: int = 0) -> list[str] | None:
    """`argv` with a real program in front. None when there is no such program."""
    if depth > 8:
        raise OSError(errno.ELOOP, "Too many levels of #! lines", argv[0])
    if argv[0] in ("/usr/bin/env", "/bin/env"):
        return _env(argv[1:], launch, depth)
    file, args = find(argv[0], launch), argv[1:]
    if file and inside(file, _WINDOWS) and _is_unix_call(argv):
        file = git.tool(argv[0]) or file
    if not file or file.lower().endswith((".exe", ".com")):
        return [file, *args] if file else None
    is_batch = file.lower().endswith(_BATCH)
    is_plain = not any(map(_SPECIAL_TO_CMD.search, args))
    if is_batch and is_plain and argv[0].lower().endswith(_BATCH):
        return [file, *args]
    # npm puts a shell script beside each .cmd. Git Bash would rewrite arguments such as /api/v1.
    target = _shim_target(file if is_batch else file + ".cmd", launch)
    if target:
        return command([*target, *args], launch, depth + 1)
    script = file[:-4] if is_batch else file
    interpreter = shebang(script)
    if interpreter:
        found = command([*interpreter, script.replace("\\", "/"), *args], launch, depth + 1)
        if found or not _is_file(script + ".cmd"):
            return found
        file = script + ".cmd"
    if is_plain or argv[0].lower().endswith(_BATCH):
        return [file, *args]
    raise refusal(f"passing & | < > ^ % ! or quotes to {os.path.basename(file)} as text")


def _is_unix_call(argv: list[str]) -> bool:
    """Windows has its own find, sort and timeout. They take /switches, and start no command."""
    name, *args = argv
    if any(re.fullmatch(r"/\w+", arg) for arg in args):
        return False
    if name == "timeout":
        return len(args) > 1 and not args[0].startswith("-t")
    return name in ("find", "sort") and any(arg.startswith("-") for arg in args)


def _env(args: list[str], launch: Launch, depth: int) -> list[str] | None:
    words = args[1:] if args[:1] == ["-S"] else args
    count = next((i for i, word in enumerate(words) if not re.match(r"\w+=", word)), len(words))
    if count < len(words) and not words[count].startswith("-"):
        for setting in words[:count]:
            launch.set_variable(*setting.split("=", 1))
        found = command(words[count:], launch, depth + 1)
        if found:
            return found
    env = git.tool("env")
    return [env, *args] if env else None


def _shim_target(shim: str, launch: Launch) -> list[str] | None:
    """What a package manager's .cmd shim runs. None for any other batch file."""
    text, folder = _start_of(shim, 1 << 14), os.path.dirname(shim)
    name = os.path.basename(shim)[:-4].lower()
    settings = {n.upper(): value for n, value in re.findall(r'(?i)\bSET "?(\w+)=([^"\r\n]*)', text)}
    call = _SHIM_CALL.search(text)
    if name in ("npm", "npx") and f"{name}-cli.js" in text:
        target = os.path.join(folder, "node_modules", "npm", "bin", f"{name}-cli.js")
    elif call and settings.keys() <= {"DP0", "_PROG", "PATHEXT", "NODE_PATH"}:
        target = os.path.normpath(os.path.join(folder, call.group(1)))
    else:
        return None
    if not _is_file(target):
        return None
    if "NODE_PATH" in settings:  # pnpm's
        value = settings["NODE_PATH"].replace("%NODE_PATH%", launch.variable("NODE_PATH"))
        launch.set_variable("NODE_PATH", value.replace("%~dp0", folder + "\\").strip(";"))
    if shebang(target)[-1:] == ["node"] or (not shebang(target) and target.endswith("js")):
        beside = os.path.join(folder, "node.exe")
        return [beside if _is_file(beside) else "node", target]
    return [target]
