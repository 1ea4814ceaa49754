"""signal.SIGALRM, alarm and setitimer.

A thread keeps the time. It raises SIGBREAK, a signal that only Windows has, so that Python runs
the script's handler in the main thread, where its exception belongs.
"""

from __future__ import annotations

import _thread
import os
import time

from win_hooks.core import mark_as_from_alarm, raise_if_from_alarm, refusal
from win_hooks.modules import add_names, when_imported
from win_hooks.replace import replace
from win_hooks.stdin import before_read, is_console, is_readable, wait_until

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_SIGALRM, _SIGBREAK = 14, 21
_SIG_DFL = 0
_ITIMER_REAL = 0
_MAIN_THREAD = _thread.get_ident()

_signal: Any = None
_handler: Any = _SIG_DFL
_timer: _Timer | None = None
_due = False


class _Timer:
    def __init__(self, seconds: float, interval: float) -> None:
        self.end = time.monotonic() + seconds
        self.interval = interval
        self.running = True
        self._cancelled = _thread.allocate_lock()
        self._cancelled.acquire()
        _thread.start_new_thread(self._run, ())

    def cancel(self) -> None:
        self.running = False
        self._cancelled.release()

    def _run(self) -> None:
        while self.running:
            left = self.end - time.monotonic()
            if left > 0:
                self._cancelled.acquire(timeout=min(left, 3600))
                continue
            _ring()
            self.end = time.monotonic() + self.interval
            if not self.interval:
                self.running = False


def apply() -> None:
    when_imported("signal", _extend)
    when_imported("subprocess", _wait_in_slices)
    replace(time, "sleep", _sleep)
    before_read(_wait_for_input)


def _extend(signal: Any) -> None:
    global _signal, _handler
    _signal, _handler = signal, signal.SIG_DFL
    timers = {"alarm": alarm, "setitimer": setitimer, "getitimer": getitimer}
    add_names(signal, SIGALRM=_SIGALRM, ITIMER_REAL=_ITIMER_REAL, **timers)
    replace(signal, "signal", _set_handler)
    replace(signal, "getsignal", _get_handler)


def alarm(seconds: int, /) -> int:
    left = setitimer(_ITIMER_REAL, range(seconds).stop)[0]  # range refuses a float, as alarm does.
    return max(1, round(left)) if left else 0


def setitimer(which: int, seconds: float, interval: float = 0.0, /) -> tuple[float, float]:
    global _timer
    earlier = getitimer(which)
    if _timer:
        _timer.cancel()
    _timer = _Timer(seconds, interval) if seconds > 0 else None
    return earlier


def getitimer(which: int, /) -> tuple[float, float]:
    if which != _ITIMER_REAL:
        raise refusal("a timer other than ITIMER_REAL")
    if not _timer or not _timer.running:
        return 0.0, 0.0
    return max(_timer.end - time.monotonic(), 1e-6), float(_timer.interval)


def _get_handler(getsignal: Callable[[int], Any], /, signalnum: int) -> Any:
    return _handler if signalnum == _SIGALRM else getsignal(signalnum)


def _set_handler(install: Callable[[int, Any], Any], /, signalnum: int, handler: Any) -> Any:
    global _handler
    if signalnum != _SIGALRM:
        return install(signalnum, handler)
    install(_SIGBREAK, _deliver)
    earlier, _handler = _handler, handler
    return earlier


def _ring() -> None:
    global _due
    if callable(_handler):
        _due = True
        _signal.raise_signal(_SIGBREAK)
    elif _handler == _SIG_DFL:
        os._exit(128 + _SIGALRM)  # What a shell reports for a process that SIGALRM ended.


def _deliver(number: int, frame: Any) -> None:
    global _due
    due, _due = _due, False
    if due and callable(_handler):
        try:
            _handler(_SIGALRM, frame)
        except Exception as error:
            mark_as_from_alarm(error)
            raise


def _may_ring() -> bool:
    # The timer's thread sets _due before it stops running, so they are read the other way round.
    return (bool(_timer and _timer.running) or _due) and _thread.get_ident() == _MAIN_THREAD


def _sleep(sleep: Callable[[float], None], seconds: float, /) -> None:
    """Windows does not end a sleep for a signal, so sleep in slices."""
    if not _may_ring() or seconds <= 0:
        return sleep(seconds)
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        sleep(min(left, 0.01) if _may_ring() else left)


def _wait_in_slices(subprocess: Any) -> None:
    """The same for the wait for a child. Both methods may be called again after a timeout."""
    plain_wait, plain_communicate = subprocess.Popen.wait, subprocess.Popen.communicate

    def sliced(attempt: Callable[[float | None], Any], timeout: float | None) -> Any:
        if not _may_ring():
            return attempt(timeout)
        end = time.monotonic() + (float("inf") if timeout is None else timeout)
        while True:
            try:
                return attempt(0.02)
            except subprocess.TimeoutExpired as error:
                raise_if_from_alarm(error)
                if time.monotonic() >= end:
                    error.timeout = timeout
                    raise

    def wait(popen: Any, timeout: float | None = None) -> Any:
        return sliced(lambda seconds: plain_wait(popen, seconds), timeout)

    def communicate(popen: Any, input: Any = None, timeout: float | None = None) -> Any:
        unsent = iter([input])
        return sliced(
            lambda seconds: plain_communicate(popen, next(unsent, None), seconds), timeout
        )

    subprocess.Popen.wait, subprocess.Popen.communicate = wait, communicate


def _wait_for_input() -> None:
    if _may_ring() and not is_console(0):
        wait_until(lambda: not _may_ring() or is_readable(0))
