"""The Windows calls that the standard library lacks. ctypes is slow to load: import this late."""

from __future__ import annotations

import ctypes
import msvcrt
import os
from ctypes import byref, c_size_t, c_uint32, c_uint64, c_void_p

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)

_INVALID_FUNCTION, _LOCK_VIOLATION = 1, 33


def _handle(fd: int) -> c_void_p:
    return c_void_p(msvcrt.get_osfhandle(fd))


def _halves(number: int) -> tuple[c_uint32, c_uint32]:
    return c_uint32(number & 0xFFFFFFFF), c_uint32(number >> 32)


class _Overlapped(ctypes.Structure):
    _fields_ = (("status", c_size_t * 2), ("offset", c_uint64), ("event", c_void_p))


def try_lock(fd: int, start: int, length: int, exclusive: bool) -> bool:
    """Locks a range of a file without waiting. False when someone else holds it."""
    flags = 3 if exclusive else 1  # LOCKFILE_FAIL_IMMEDIATELY is 1, LOCKFILE_EXCLUSIVE_LOCK is 2.
    place = byref(_Overlapped(offset=start))
    if _kernel.LockFileEx(_handle(fd), flags, 0, *_halves(length), place):
        return True
    if ctypes.get_last_error() == _INVALID_FUNCTION:  # \\wsl$ has no locks, so none is held.
        return True
    if ctypes.get_last_error() != _LOCK_VIOLATION:
        raise ctypes.WinError(ctypes.get_last_error())
    return False


def unlock(fd: int, start: int, length: int) -> bool:
    """False when this open file held no lock on exactly that range."""
    return bool(_kernel.UnlockFile(_handle(fd), *_halves(start), *_halves(length)))


def access(fd: int) -> tuple[bool, bool]:
    """Whether a descriptor is open for reading, and for writing."""
    status, mask = (c_size_t * 2)(), c_uint32()
    query = ctypes.WinDLL("ntdll").NtQueryInformationFile
    if query(_handle(fd), status, byref(mask), 4, 8):  # 8 is FileAccessInformation.
        return True, True  # A console has no such record.
    return bool(mask.value & 1), bool(mask.value & 6)


def reopen_for_sharing(fd: int) -> int | None:
    """A new descriptor of the same file, which lets it be renamed and deleted."""
    reads, writes = access(fd)
    rights = (0x80000000 if reads else 0) | (0x40000000 if writes else 0)
    _kernel.ReOpenFile.restype = c_void_p
    handle = _kernel.ReOpenFile(_handle(fd), c_uint32(rights), 7, 0)  # 7 shares everything.
    if handle in (None, c_void_p(-1).value):
        return None
    return msvcrt.open_osfhandle(handle, os.O_NOINHERIT)


def open_folder(path: str) -> int:
    """Not through _winapi.CreateFile, which garbles a name such as Müller up to Python 3.10."""
    share_all, open_existing, backup_semantics = 7, 3, 0x02000000
    _kernel.CreateFileW.restype = c_void_p
    handle = _kernel.CreateFileW(path, 0, share_all, None, open_existing, backup_semantics, None)
    if handle == c_void_p(-1).value:
        raise ctypes.WinError(ctypes.get_last_error())
    return msvcrt.open_osfhandle(handle, os.O_RDONLY | os.O_NOINHERIT)


def path_of(fd: int) -> str:
    buffer = ctypes.create_unicode_buffer(32768)
    if not _kernel.GetFinalPathNameByHandleW(_handle(fd), buffer, len(buffer), 0):
        raise ctypes.WinError(ctypes.get_last_error())
    return str(buffer.value)


def end_with_this_process(process: int) -> None:
    """Has Windows end a child, given by its handle, when this process ends. Not its children."""
    _kernel.CreateJobObjectW.restype = c_void_p
    job = c_void_p(_kernel.CreateJobObjectW(None, None))
    # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, whose fifth 32-bit word is LimitFlags.
    limits = (c_uint32 * (36 if ctypes.sizeof(c_void_p) == 8 else 28))()
    limits[4] = 0x2000 | 0x1000  # KILL_ON_JOB_CLOSE and SILENT_BREAKAWAY_OK
    _kernel.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
    _kernel.AssignProcessToJobObject(job, c_void_p(process))
