"""strftime takes the codes of Unix, such as %-d and %s, which Windows refuses."""

from __future__ import annotations

import time

from win_hooks.core import called_by_plugin, raise_if_from_alarm
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    import re
    from typing import Any, Callable

_SPACE_PADDED = {"k": "H", "l": "I"}


def apply() -> None:
    replace(time, "strftime", _strftime)  # The methods of datetime call it too.


def _strftime(original: Callable[..., str], /, format: str, *when: Any) -> str:
    try:
        return original(format, *when)
    except ValueError as error:
        raise_if_from_alarm(error)
        if not called_by_plugin("datetime", "_pydatetime", "logging"):
            raise
    import re

    moment = when[0] if when else time.localtime()

    def expand(match: re.Match[str]) -> str:
        flag, code = match.groups()
        if code == "s":
            return str(int(time.mktime(moment)))
        if code == "P":
            return original("%p", moment).lower()
        text = original("%" + _SPACE_PADDED.get(code, code), moment)
        padding = flag or ("_" if code in _SPACE_PADDED else "")
        if not padding or not text.strip().isdigit():
            return text
        return str(int(text)).rjust(len(text) if padding == "_" else 0)

    return re.sub(r"%([-_]?)(.)", expand, format)
