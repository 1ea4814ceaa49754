"""select.select on standard input, pipes and files. Windows offers it for sockets only."""

from __future__ import annotations

import msvcrt
import time

from win_hooks.core import called_by_plugin, raise_if_from_alarm
from win_hooks.modules import when_imported
from win_hooks.replace import replace
from win_hooks.stdin import is_readable, wait_until

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable


def apply() -> None:
    when_imported("select", lambda module: replace(module, "select", _select))


def _select(
    select: Callable[..., Any],
    reads: Iterable[Any],
    writes: Iterable[Any],
    errors: Iterable[Any],
    timeout: float | None = None,
    /,
) -> Any:
    groups = [list(reads), list(writes), list(errors)]
    sockets = [[item for item in group if _descriptor(item) is None] for group in groups]
    if (any(groups) and sockets == groups) or not called_by_plugin("selectors"):
        return select(*groups, timeout)
    if timeout is not None and timeout < 0:
        raise ValueError("timeout must be non-negative")
    end = time.monotonic() + (float("inf") if timeout is None else timeout)
    tests = (is_readable, lambda fd: True, lambda fd: False)
    ready: list[list[Any]] = []

    def poll() -> bool:
        found = select(*sockets, 0) if any(sockets) else sockets
        ready[:] = [
            [item for item in group if _is_ready(item, test, ready_sockets)]
            for group, test, ready_sockets in zip(groups, tests, found)
        ]
        return any(ready) or time.monotonic() >= end

    wait_until(poll)
    return tuple(ready)


def _is_ready(item: Any, test: Callable[[int], bool], ready_sockets: list[Any]) -> bool:
    fd = _descriptor(item)
    return item in ready_sockets if fd is None else test(fd)


def _descriptor(item: Any) -> int | None:
    """The item's file descriptor. None for a socket, whose number is no descriptor on Windows."""
    if hasattr(item, "getsockname"):
        return None
    try:
        fd = item if isinstance(item, int) else int(item.fileno())
        msvcrt.get_osfhandle(fd)
    except (AttributeError, OSError, OverflowError) as error:
        raise_if_from_alarm(error)
        return None
    return fd
