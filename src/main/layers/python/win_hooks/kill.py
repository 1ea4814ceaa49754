"""os.kill(pid, 0) asks whether a process runs. On Windows, signal 0 is Ctrl+C."""

from __future__ import annotations

import _winapi
import errno
import os

from win_hooks.core import called_by_plugin, raise_if_from_alarm, refusal
from win_hooks.git import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

_SIGKILL, _SIGTERM = 9, 15
_FOR_A_HANDLER = ("SIGUSR1", "SIGUSR2", "SIGCHLD", "SIGCONT", "SIGSTOP", "SIGTSTP", "SIGWINCH")
_SYNCHRONIZE = 0x100000

# Once such a process has ended, Git Bash need not be asked about its number.
_native: set[int] = set()


def kill(send: Callable[[int, int], None], pid: int, signal: int, /) -> None:
    probe = type(signal) is int and signal == 0  # signal.CTRL_C_EVENT is 0 too, but an enum.
    if getattr(signal, "name", "") in _FOR_A_HANDLER and pid > 0:
        raise refusal(f"sending {signal!r}")  # Windows would end the process instead.
    if not (probe or signal in (_SIGKILL, _SIGTERM)) or not called_by_plugin():
        send(pid, signal)
    elif pid <= 0:
        if pid or not probe:
            raise refusal("a signal to a process group")
    elif runs(pid):
        if not probe:
            send(pid, signal)
    # Git Bash numbers its processes itself, and $$ or $! may have been written to a file. Windows'
    # numbers are multiples of 4, so such a one is only asked about: it may mean another process.
    elif (
        pid in _native
        or (pid % 4 == 0 and not probe)
        or ask("kill", f"-{int(signal)}", str(pid)) is None
    ):
        raise ProcessLookupError(errno.ESRCH, os.strerror(errno.ESRCH))


def runs(pid: int) -> bool:
    """Whether Windows has a process of this number."""
    if pid % 4 or pid >> 32:  # Windows would round 1235 down, and open process 1232.
        return False
    try:
        process = _winapi.OpenProcess(_SYNCHRONIZE, False, pid)
    except PermissionError:
        raise PermissionError(errno.EPERM, os.strerror(errno.EPERM)) from None
    except OSError as error:
        raise_if_from_alarm(error)
        return False
    _native.add(pid)
    try:
        return _winapi.WaitForSingleObject(process, 0) == _winapi.WAIT_TIMEOUT
    finally:
        _winapi.CloseHandle(process)
