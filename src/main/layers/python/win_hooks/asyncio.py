"""asyncio's signal handlers, and its pipes on standard input and output.

The event loop of Windows takes only pipes that were opened for it, and inherited ones are not.
"""

from __future__ import annotations

import _thread
import contextlib
import os
import signal
import time
from asyncio import base_events, transports

from win_hooks import copes
from win_hooks.core import calling_frame, is_plugin_frame
from win_hooks.stdin import is_readable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class _Pipe(transports.ReadTransport, transports.WriteTransport):
    """Reads in a thread, and writes at once."""

    def __init__(self, loop: Any, protocol: Any, pipe: Any) -> None:
        super().__init__({"pipe": pipe})
        self._loop, self._protocol, self._fd = loop, protocol, pipe.fileno()
        self._reading, self._closing = True, False

    def read_to_the_end(self) -> None:
        with contextlib.suppress(RuntimeError):  # The loop has been closed.
            while not self._closing:
                # A read that waits would hold the descriptor's lock, and block the exit.
                if not self._reading or not is_readable(self._fd):
                    time.sleep(0.01)
                elif chunk := os.read(self._fd, 1 << 16):
                    self._loop.call_soon_threadsafe(self._protocol.data_received, chunk)
                else:
                    self._loop.call_soon_threadsafe(self._protocol.eof_received)
                    self._loop.call_soon_threadsafe(self.close)
                    return

    def is_reading(self) -> bool:
        return self._reading

    def pause_reading(self) -> None:
        self._reading = False

    def resume_reading(self) -> None:
        self._reading = True

    def write(self, data: Any) -> None:
        rest = bytes(data)
        while rest:
            rest = rest[os.write(self._fd, rest) :]

    def get_write_buffer_size(self) -> int:
        return 0

    def set_write_buffer_limits(self, high: int | None = None, low: int | None = None) -> None:
        pass

    def is_closing(self) -> bool:
        return self._closing

    def close(self) -> None:
        if not self._closing:
            self._closing = True
            self._loop.call_soon(self._protocol.connection_lost, None)

    abort = close


def apply() -> None:
    loop: Any = base_events.BaseEventLoop
    loop.connect_read_pipe = _connecting(loop.connect_read_pipe, reads=True)
    loop.connect_write_pipe = _connecting(loop.connect_write_pipe, reads=False)
    loop.add_signal_handler = _add_signal_handler
    loop.remove_signal_handler = _remove_signal_handler


def _connecting(original: Callable[..., Any], reads: bool) -> Callable[..., Any]:
    async def connect(loop: Any, protocol_factory: Any, pipe: Any) -> Any:
        if hasattr(pipe, "handle") or hasattr(pipe, "getsockname"):  # Made for this loop.
            return await original(loop, protocol_factory, pipe)
        protocol = protocol_factory()
        transport = _Pipe(loop, protocol, pipe)
        protocol.connection_made(transport)
        if reads:
            _thread.start_new_thread(transport.read_to_the_end, ())
        return transport, protocol

    return connect


def _require_need() -> None:
    frame = calling_frame()
    if not frame or not is_plugin_frame(frame) or copes.without("NotImplementedError", frame):
        raise NotImplementedError


def _add_signal_handler(loop: Any, sig: int, callback: Callable[..., Any], *args: Any) -> None:
    _require_need()
    signal.signal(sig, lambda *_: loop.call_soon_threadsafe(callback, *args))


def _remove_signal_handler(loop: Any, sig: int) -> bool:
    _require_need()
    default = signal.default_int_handler if sig == signal.SIGINT else signal.SIG_DFL
    return callable(signal.signal(sig, default))
