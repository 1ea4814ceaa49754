"""The fcntl module: flock, lockf and the flags of a descriptor.

A Windows lock stops others from reading and writing the range that it covers. These locks lie far
beyond the end of any file, so they stop only other locks, as on Unix.
"""

from __future__ import annotations

import errno
import os
import stat
import time

from win_hooks.core import raise_if_from_alarm, refusal
from win_hooks.missing import O_NONBLOCK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

LOCK_SH, LOCK_EX, LOCK_NB, LOCK_UN = 1, 2, 4, 8
F_DUPFD, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_GETLK, F_SETLK, F_SETLKW = range(8)
F_RDLCK, F_WRLCK, F_UNLCK = range(3)
FD_CLOEXEC = 1


# Each kind of lock has a region. Its first bytes record what is held (see _held); ranges follow.
_FLOCK, _LOCKF = 1 << 62, (1 << 62) + (1 << 60)
_RANGES, _WHOLE = 8, 1 << 59

# A lockf lock belongs to the process, whichever descriptor took it: file -> (fd, start, length).
_lockf_owners: dict[tuple[int, int], tuple[int, int, int]] = {}


def flock(fd: Any, operation: int, /) -> None:
    _change(_descriptor(fd), _FLOCK, 0, _WHOLE, operation)


def lockf(fd: Any, cmd: int, len: int = 0, start: int = 0, whence: int = 0, /) -> None:
    fd = _descriptor(fd)
    if whence:
        start += os.lseek(fd, 0, os.SEEK_CUR) if whence == os.SEEK_CUR else os.fstat(fd).st_size
    if len < 0:
        start, len = start + len, -len
    length = len or _WHOLE - start
    file = _identity(fd)
    owner = _lockf_owners.get(file)
    if owner and _identity(owner[0]) == file and _held(owner[0], _LOCKF):
        if owner[1:] != (start, length) and not (cmd & LOCK_UN and length == _WHOLE):
            raise refusal("lockf on two ranges of one file")
        fd, start, length = owner
    _change(fd, _LOCKF, start, length, cmd)
    _lockf_owners[file] = (fd, start, length)


def fcntl(fd: Any, cmd: int, arg: Any = 0, /) -> int:
    fd = _descriptor(fd)
    if cmd == F_GETFD:
        return 0 if os.get_inheritable(fd) else FD_CLOEXEC
    if cmd == F_SETFD:
        os.set_inheritable(fd, not arg & FD_CLOEXEC)
        return 0
    if cmd not in (F_GETFL, F_SETFL):
        raise refusal(f"fcntl command {cmd}")
    kind = os.fstat(fd).st_mode
    # Python 3.12 added these two for pipes.
    get_blocking, set_blocking = (vars(os).get(name) for name in ("get_blocking", "set_blocking"))
    if cmd == F_GETFL:
        from win_hooks.win32 import access

        reads, writes = access(fd)
        mode = os.O_RDWR if reads and writes else os.O_WRONLY if writes else os.O_RDONLY
        waits = get_blocking(fd) if get_blocking and stat.S_ISFIFO(kind) else True
        return mode if waits else mode | O_NONBLOCK
    if arg & os.O_APPEND:
        raise refusal("setting O_APPEND on an open file")
    if set_blocking and stat.S_ISFIFO(kind):
        set_blocking(fd, not arg & O_NONBLOCK)
    elif arg & O_NONBLOCK and not stat.S_ISREG(kind):  # A file on disk never blocks.
        raise refusal("O_NONBLOCK, except for a pipe on Python 3.12 or later,")
    return 0


def ioctl(fd: Any, request: int, arg: Any = 0, mutate_flag: bool = True, /) -> int:
    raise refusal("fcntl.ioctl")


def held_by(fd: int) -> list[Callable[[], None]]:
    """For each lock of this descriptor, what takes it again after the file is opened anew."""
    from functools import partial

    _, start, length = _lockf_owners.get(_identity(fd), (fd, 0, _WHOLE))
    return [
        partial(_change, fd, *place, _held(fd, place[0]))
        for place in ((_FLOCK, 0, _WHOLE), (_LOCKF, start, length))
        if _held(fd, place[0])
    ]


def _descriptor(file: Any) -> int:
    return int(file if isinstance(file, int) else file.fileno())


def _identity(fd: int) -> tuple[int, int]:
    try:
        status = os.fstat(fd)
    except OSError as error:
        raise_if_from_alarm(error)
        return (-1, -1)
    return status.st_dev, status.st_ino


def _held(fd: int, region: int) -> int:
    """LOCK_SH, LOCK_EX or 0: what this open file holds.

    A table would not notice that a descriptor was closed and its number used again. So a holder
    also takes a shared lock on a marker byte, and only a holder can unlock that byte.
    """
    from win_hooks.win32 import try_lock, unlock

    for mode in (LOCK_SH, LOCK_EX):
        if unlock(fd, region + mode, 1):
            try_lock(fd, region + mode, 1, exclusive=False)
            return mode
    return 0


def _change(fd: int, region: int, start: int, length: int, operation: int) -> None:
    from win_hooks.win32 import try_lock, unlock

    mode = operation & ~LOCK_NB
    if mode not in (LOCK_SH, LOCK_EX, LOCK_UN) or start < 0:
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
    if not stat.S_ISREG(os.fstat(fd).st_mode):
        raise refusal("a lock on anything but a file")
    start += region + _RANGES

    def take(wanted: int) -> bool:
        return try_lock(fd, start, length, wanted == LOCK_EX) and try_lock(
            fd, region + wanted, 1, exclusive=False
        )

    held = _held(fd, region)
    if held == mode:
        return
    if held:
        unlock(fd, region + held, 1)
        unlock(fd, start, length)
    # Waiting here, not in Windows, lets an alarm or Ctrl+C interrupt.
    while mode != LOCK_UN and not take(mode):
        if operation & LOCK_NB:
            if held:
                take(held)
            raise BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN))
        time.sleep(0.005)
