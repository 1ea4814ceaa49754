"""The home folder follows HOME once a script has changed that, as on Unix.

Windows asks USERPROFILE, so a test that sets HOME would write into the user's real folder. The
world sets WIN_HOOKS_PROFILE only where both named one folder at the hook's start.
"""

from __future__ import annotations

import os

from win_hooks import core
from win_hooks.replace import replace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable


def apply() -> None:
    if "WIN_HOOKS_PROFILE" in core.SETTINGS:
        replace(os.path, "expanduser", _expanduser)


def _expanduser(original: Callable[[Any], Any], /, path: Any) -> Any:
    text, home = os.fspath(path), os.environ.get("HOME")
    profile = core.SETTINGS["WIN_HOOKS_PROFILE"]
    if (
        home
        and isinstance(text, str)
        and text[:2] in ("~", "~/", "~\\")
        and core.key(home) != core.key(profile)
        and core.key(os.environ.get("USERPROFILE", profile)) == core.key(profile)
        and core.called_by_plugin("pathlib")
    ):
        return home + text[1:]
    return original(path)
