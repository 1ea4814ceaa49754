"""os.exec* runs the program to its end, and exits with its code.

Windows has no exec. Its imitation exits at once with 0, and splits arguments at spaces.
"""

from __future__ import annotations

import errno
import os

from win_hooks.core import called_by_plugin
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, NoReturn


def apply() -> None:
    # The execl functions call these.
    for name in ("execv", "execve"):
        replace(os, name, _exec_path)
    for name in ("execvp", "execvpe"):
        replace(os, name, _exec_name)


def _exec_path(
    original: Callable[..., Any], /, path: Any, argv: Any, *env: Any, **more: Any
) -> None:
    if called_by_plugin("os"):
        name = os.fsdecode(path)
        _exec(name if os.path.dirname(name) else "./" + name, argv, *env, **more)
    original(path, argv, *env, **more)


def _exec_name(
    original: Callable[..., Any], /, file: Any, args: Any, *env: Any, **more: Any
) -> None:
    if called_by_plugin("os"):
        _exec(os.fsdecode(file), args, *env, **more)
    original(file, args, *env, **more)


def _exec(name: str, argv: Any, env: Any = None) -> NoReturn:
    import contextlib
    import signal
    import subprocess

    from win_hooks.launch import Launch, quote_for_git_bash
    from win_hooks.lookup import command
    from win_hooks.win32 import end_with_this_process

    if not argv:
        raise ValueError("execv() arg 2 must not be empty")
    launch = Launch(None, [name, *argv[1:]], None, None, env, False)
    found = command(launch.argv, launch)
    if not found:
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)
    quote_for_git_bash()
    child = subprocess.Popen(found, env=launch.env, close_fds=False)
    end_with_this_process(vars(child)["_handle"])
    # What exec ends on Unix: signal handlers, and open files with their locks.
    with contextlib.suppress(ValueError):  # Only the main thread may do this.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    for fd in range(3, 256):
        with contextlib.suppress(OSError):
            if not os.get_inheritable(fd):
                os.close(fd)
    code = child.wait()
    os._exit(code - (1 << 32) if code >> 31 else code)
