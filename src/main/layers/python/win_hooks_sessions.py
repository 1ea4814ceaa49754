"""A child in a session of its own: preexec_fn=os.setsid, os.getpgid and os.killpg.

On Windows the nearest thing is a process group, whose number is the id of its first process.
"""

from __future__ import annotations

import errno
import os
import subprocess

from win_hooks_core import refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def apply() -> None:
    start = subprocess.Popen.__init__

    def init(popen: Any, /, *args: Any, **options: Any) -> None:
        if getattr(options.get("preexec_fn"), "__name__", "") in ("setsid", "setpgrp"):
            flags = options.get("creationflags", 0) | subprocess.CREATE_NEW_PROCESS_GROUP
            options.update(preexec_fn=None, creationflags=flags)
        start(popen, *args, **options)

    vars(init)["__wrapped__"] = start
    subprocess.Popen.__init__ = init  # type: ignore[method-assign, assignment]


def setsid() -> None:
    """A process on Windows outlives its parent anyway."""


setpgrp = setsid


def getpgid(pid: int, /) -> int:
    if pid:
        os.kill(pid, 0)
    return pid or os.getpid()


def killpg(group: int, signal: int, /) -> None:
    """Ends the group's first process and all that it has started."""
    if group <= 0 or group == os.getpid():
        raise refusal("a signal to the own process group")
    os.kill(group, 0)
    if signal:
        taskkill = os.path.join(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
        command = [taskkill, "/f", "/t", "/pid", str(group)]
        if subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode:
            raise ProcessLookupError(errno.ESRCH, os.strerror(errno.ESRCH))
