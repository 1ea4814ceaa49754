"""Takes win-hooks out of an environment, for code that is not the plugin's."""

from __future__ import annotations

import os

from win_hooks.core import inside, items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import MutableMapping

BASH_ENV = "${WIN_HOOKS_DIR}/bash/layer"


def node_option(hooks: str) -> str:
    return f'--require "{hooks}/node/layer.cjs"'


def scrub(env: MutableMapping[str, str]) -> None:
    """Scrubs os.environ, or an environment that the script made for a child."""
    names = {name.upper() if os.name == "nt" else name: name for name in env}

    def get(name: str) -> str:
        return env.get(names.get(name, name), "")

    def setting(name: str) -> str:
        return get(name) or os.environ.get(name, "")

    def change(name: str, value: str) -> None:
        if value:
            env[names.get(name, name)] = value
        else:
            env.pop(names.get(name, name), None)

    hooks = setting("WIN_HOOKS_DIR")
    if not hooks:
        return
    for name in ("PATH", "PYTHONPATH"):
        entries = get(name).split(os.pathsep)
        kept = [entry for entry in entries if not (os.path.isabs(entry) and inside(entry, hooks))]
        if kept != entries:
            change(name, os.pathsep.join(kept))
    options, ours = get("NODE_OPTIONS"), node_option(hooks)
    if ours in options:
        change("NODE_OPTIONS", options.replace(ours + " ", "").replace(ours, "").strip())
    if get("BASH_ENV") == BASH_ENV:
        change("BASH_ENV", setting("WIN_HOOKS_USER_BASH_ENV"))
    for name in items(setting("WIN_HOOKS_ADDED")):
        change(name.upper() if os.name == "nt" else name, "")
    for name in names:
        if name.startswith("WIN_HOOKS_"):
            change(name, "")
