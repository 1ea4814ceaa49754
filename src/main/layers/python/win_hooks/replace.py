"""Puts a mend in the place of a function of the standard library."""

from __future__ import annotations

import builtins
import io

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


class Replacement:
    """Takes the place of a function of a module.

    Unlike a plain function, it does not become a method when a class stores it, as pathlib does
    with os.stat. It equals the original, so it is still found in sets such as os.supports_fd.
    """

    def __init__(self, module: Any, name: str, mend: Callable[..., Any]) -> None:
        self.__wrapped__ = original = vars(module)[name]
        self._place = (_Import(module.__name__), name)
        self.__module__ = getattr(original, "__module__", module.__name__)
        self.__doc__ = original.__doc__
        self._mend = mend

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return self._mend(self.__wrapped__, *args, **kwargs)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__wrapped__, name)

    def __eq__(self, other: object) -> bool:
        return other is self or bool(self.__wrapped__ == other)

    def __hash__(self) -> int:
        return hash(self.__wrapped__)

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, self._place


class _Import:
    """Pickles as a module, so that multiprocessing can send a replaced function to a worker."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __reduce__(self) -> tuple[Any, ...]:
        return __import__, (self.name, None, None, ["__name__"])


def replace(module: Any, name: str, mend: Callable[..., Any]) -> None:
    """Makes module.name(...) call mend(original, ...), if this Python has that function."""
    if name in vars(module):
        setattr(module, name, Replacement(module, name, mend))


def replace_open(mend: Callable[..., Any]) -> None:
    """Replaces open and io.open, which are one function."""
    replace(builtins, "open", mend)
    vars(io)["open"] = builtins.open
