"""What Unix lets a script do with files: open and sync a folder, delete a read-only file, and open
a named temporary file a second time. Also O_NOFOLLOW and O_DIRECTORY."""

from __future__ import annotations

import os
import stat

from win_hooks.core import called_by_plugin, calling_frame, is_plugin_frame, raise_if_from_alarm
from win_hooks.modules import add_names, show_as, when_imported
from win_hooks.replace import Replacement, replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

# Bits that Windows does not use.
O_NOFOLLOW = 1 << 25
O_DIRECTORY = 1 << 26


def apply() -> None:
    add_names(os, O_NOFOLLOW=O_NOFOLLOW, O_DIRECTORY=O_DIRECTORY)
    replace(os, "open", _open)
    replace(os, "fsync", _fsync)
    replace(os, "remove", _remove)
    replace(os, "unlink", _remove)
    when_imported("tempfile", _mend_tempfile)


def _mend_tempfile(module: Any) -> None:
    name = "NamedTemporaryFile"
    show_as(module, name, lambda _: Replacement(module, name, _temporary))


def _error(name: str, path: Any) -> OSError:
    import errno

    return OSError(getattr(errno, name), os.strerror(getattr(errno, name)), path)


def _open(original: Callable[..., int], /, path: Any, flags: int, *args: Any, **kwargs: Any) -> int:
    if flags & O_NOFOLLOW and os.path.islink(path):
        raise _error("ELOOP", path)
    if flags & O_DIRECTORY and os.path.isfile(path):
        raise _error("ENOTDIR", path)
    try:
        return original(path, flags & ~(O_NOFOLLOW | O_DIRECTORY), *args, **kwargs)
    except PermissionError as error:
        raise_if_from_alarm(error)
        from win_hooks import copes

        frame, writes = calling_frame(), flags & (os.O_WRONLY | os.O_RDWR | os.O_CREAT)
        if writes or not frame or not is_plugin_frame(frame) or not os.path.isdir(path):
            raise
        # Its way without the descriptor may be the only one that works: Windows has no dir_fd.
        if copes.without("PermissionError", frame):
            raise
    from win_hooks.win32 import open_folder

    return open_folder(os.path.realpath(os.fsdecode(path)))


def _fsync(original: Callable[[Any], None], /, fd: Any) -> None:
    """Windows syncs only what is open for writing. NTFS journals a folder's entries anyway."""
    try:
        original(fd)
    except OSError as error:
        raise_if_from_alarm(error)
        if not called_by_plugin() or not isinstance(fd, int):
            raise
        from win_hooks.win32 import access

        if access(fd)[1]:
            raise


def _remove(original: Callable[..., None], /, path: Any, **options: Any) -> None:
    try:
        return original(path, **options)
    except PermissionError as error:
        raise_if_from_alarm(error)
        mode = os.lstat(path).st_mode
        is_read_only = stat.S_ISREG(mode) and not mode & stat.S_IWRITE
        if not is_read_only or not called_by_plugin("shutil", "pathlib"):
            raise
    os.chmod(path, mode | stat.S_IWRITE)
    original(path, **options)


def _temporary(original: Callable[..., Any], /, *args: Any, **options: Any) -> Any:
    """No one else can open a file that Windows is to delete on closing. So it is deleted here."""
    deletes = options.get("delete", True) and options.get("delete_on_close", True)
    if len(args) > 7 or not deletes or not called_by_plugin():
        return original(*args, **options)
    import weakref

    file = original(*args, **{**options, "delete": False})
    # A method that the script has taken from the file keeps only its closer alive.
    delete = weakref.finalize(file._closer, _close_and_delete, file.file, file.name)

    class Deleting(type(file)):  # type: ignore[misc]
        def close(self) -> None:
            delete()

        def __exit__(self, *error: object) -> None:
            delete()

    file.__class__ = Deleting
    return file


def _close_and_delete(file: Any, name: str) -> None:
    file.close()
    try:
        os.unlink(name)
    except OSError as error:  # The script has moved it, or a child still has it open.
        raise_if_from_alarm(error)
