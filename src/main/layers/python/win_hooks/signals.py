"""The signals that Windows lacks. A script may handle or ignore them, and none ever arrives."""

from __future__ import annotations

import signal

from win_hooks.modules import add_names
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_NUMBERS = dict(SIGHUP=1, SIGQUIT=3, SIGKILL=9, SIGUSR1=10, SIGUSR2=12, SIGPIPE=13, SIGCHLD=17)
_NUMBERS.update(SIGCONT=18, SIGSTOP=19, SIGTSTP=20, SIGWINCH=28)
_NUMBERS.update(SIGTRAP=5, SIGBUS=7, SIGURG=23, SIGXCPU=24, SIGXFSZ=25, SIGIO=29, SIGSYS=31)
# On Windows, 21 and 22 are SIGBREAK and SIGABRT.
_NUMBERS.update(SIGTTIN=32, SIGTTOU=33)

_handlers: dict[int, Any] = {}


class _Signal(int):
    """Has a name and a value, like a member of signal.Signals."""

    @property
    def name(self) -> str:
        return next(name for name, number in _NUMBERS.items() if number == self)

    @property
    def value(self) -> int:
        return int(self)

    def __repr__(self) -> str:
        return f"<Signals.{self.name}: {self.value}>"


def apply() -> None:
    add_names(signal, **{name: _Signal(number) for name, number in _NUMBERS.items()})
    replace(signal, "signal", _set_handler)
    replace(signal, "getsignal", _get_handler)


def _get_handler(getsignal: Callable[[int], Any], /, signalnum: int) -> Any:
    if isinstance(signalnum, _Signal):
        return _handlers.get(signalnum, signal.SIG_DFL)
    return getsignal(signalnum)


def _set_handler(install: Callable[[int, Any], Any], /, signalnum: int, handler: Any) -> Any:
    if not isinstance(signalnum, _Signal):
        return install(signalnum, handler)
    earlier = _handlers.get(signalnum, signal.SIG_DFL)
    _handlers[signalnum] = handler
    return earlier
