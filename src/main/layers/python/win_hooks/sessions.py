"""A child in a session of its own, and signals to it: preexec_fn, os.killpg and send_signal.

On Windows the nearest thing is a process group, whose number is the id of its first process.
"""

from __future__ import annotations

import errno
import os
import subprocess

from win_hooks.core import called_by_plugin, refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


_NEW_GROUP = {"setsid", "setpgrp", "setpgid"}
# All that a preexec_fn may name and still be left out. A child on Windows inherits no handlers.
_NEEDLESS = _NEW_GROUP | {"os", "signal", "getpid"}
_ENDS = {1, 2, 3, 9}  # SIGHUP, SIGINT, SIGQUIT and SIGKILL


def apply() -> None:
    start, send_signal = subprocess.Popen.__init__, subprocess.Popen.send_signal

    def init(popen: Any, /, *args: Any, **options: Any) -> None:
        names = _names_in(options.get("preexec_fn"))
        if names and all(name in _NEEDLESS or name.startswith("SIG") for name in names):
            group = subprocess.CREATE_NEW_PROCESS_GROUP if names & _NEW_GROUP else 0
            options.update(preexec_fn=None, creationflags=options.get("creationflags", 0) | group)
        start(popen, *args, **options)

    def send(popen: Any, /, sig: int) -> None:
        """Windows has no way to ask a process to end, so it ends at once."""
        # CTRL_BREAK_EVENT is 1 too.
        if sig in _ENDS and not getattr(sig, "name", "").startswith("CTRL") and called_by_plugin():
            popen.terminate()
        else:
            send_signal(popen, sig)

    vars(init)["__wrapped__"] = start
    subprocess.Popen.__init__ = init  # type: ignore[method-assign, assignment]
    subprocess.Popen.send_signal = send  # type: ignore[method-assign, assignment]


def _names_in(function: Any) -> set[str]:
    """The names that `os.setsid`, a partial of it, or a function such as a lambda uses."""
    function = getattr(function, "func", function)
    name = getattr(function, "__name__", "")
    if name in _NEEDLESS or not hasattr(function, "__code__"):
        return {name} if function else set()
    # A variable of the function around it may hold anything.
    return {*function.__code__.co_names, *function.__code__.co_freevars}


def setsid() -> None:
    """A process on Windows outlives its parent anyway."""


setpgrp = setsid


def setpgid(pid: int, group: int, /) -> None:
    if {pid, group} - {0, os.getpid()}:
        raise refusal("moving another process to a group")


def getpgid(pid: int, /) -> int:
    if pid:
        os.kill(pid, 0)
    return pid or os.getpid()


def killpg(group: int, signal: int, /) -> None:
    """Ends the group's first process and all that it has started."""
    if group <= 0 or group == os.getpid():
        raise refusal("a signal to the own process group")
    from win_hooks.kill import runs

    if not runs(group):
        raise ProcessLookupError(errno.ESRCH, os.strerror(errno.ESRCH))
    if signal:
        taskkill = os.path.join(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
        command = [taskkill, "/f", "/t", "/pid", str(group)]
        if subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode:
            raise ProcessLookupError(errno.ESRCH, os.strerror(errno.ESRCH))
