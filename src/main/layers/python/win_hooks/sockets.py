"""socket.AF_UNIX fails as OSError, as on a Unix that forbids such sockets."""

from __future__ import annotations

import socket

from win_hooks.core import called_by_plugin, refusal
from win_hooks.modules import add_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _UnixFamily(int):
    """Tells the name that we have added from any other 1."""


def apply() -> None:
    if hasattr(socket, "AF_UNIX"):
        return
    add_names(socket, AF_UNIX=_UnixFamily(1))
    make = socket.socket.__init__

    def init(self: Any, /, *args: Any, **options: Any) -> None:
        family = args[0] if args else options.get("family")
        if isinstance(family, _UnixFamily) and called_by_plugin("socket"):
            raise refusal("a Unix socket")
        make(self, *args, **options)

    vars(init)["__wrapped__"] = make
    socket.socket.__init__ = init  # type: ignore[method-assign, assignment]
