"""Respells the path fields in the bytes of a hook event, and changes no other byte."""

from __future__ import annotations

import re

from win_hooks.core import SETTINGS
from win_hooks.native import mounted

_TOOL_PARTS = {b"tool_input", b"tool_response"}
# event-fields.txt explains these two lists.
_FILE_FIELDS = set(SETTINGS.get("WIN_HOOKS_FILE_FIELDS", "").encode().split(b"|"))
_FIELDS = _FILE_FIELDS | set(SETTINGS.get("WIN_HOOKS_PATH_FIELDS", "").encode().split(b"|"))

# A string, one whose end has not come yet, or punctuation.
_TOKEN = re.compile(rb'"[^"\\]*(?:\\.[^"\\]*)*"|["{}\[\]:]', re.DOTALL)
_ESCAPE = re.compile(rb"\\(?:u005[cC]|.)", re.DOTALL)
_SEPARATORS = (rb"\\", rb"\/", rb"\u005c", rb"\u005C")


def respell(data: bytes, posix: bool) -> bytes | None:
    """None while the JSON object that `data` starts with is incomplete."""
    keys: list[bytes | None] = []  # The key in each open object; None for an array.
    pieces: list[bytes] = []
    copied = 0
    is_event = False
    string: re.Match[bytes] | None = None  # A key or a value: the next token tells.
    for token in _TOKEN.finditer(data):
        first = data[token.start() : token.start() + 1]
        if first == b":":
            if string and keys:
                keys[-1] = string.group()[1:-1]
                is_event = is_event or keys == [b"hook_event_name"]
        elif string and (field := _path_field(keys)):
            pieces += (
                data[copied : string.start() + 1],
                _spell(string.group()[1:-1], field, posix),
            )
            copied = string.end() - 1
        string = None
        if first == b'"':
            if token.end() - token.start() == 1:
                return None
            string = token
        elif first in b"{[":
            keys.append(b"" if first == b"{" else None)
        elif first in b"}]":
            del keys[-1:]
            if not keys:
                return b"".join([*pieces, data[copied:]]) if is_event else data
    return None


def _path_field(keys: list[bytes | None]) -> bytes | None:
    names = [name for name in keys if name is not None]
    is_read = len(names) == 1 or (names and names[0] in _TOOL_PARTS)
    return names[-1] if is_read and names[-1] in _FIELDS else None


def _spell(text: bytes, field: bytes, posix: bool) -> bytes:
    """With `posix`, /c/a is a path too.

    Works on the inside of a JSON string, so that escapes such as \\u00e9 stay as they are.
    """
    # \\?\C:\a is C:\a. Python may need that prefix for a long path.
    if len(text) < 260 and re.match(rb"\\{4}\?\\{2}[A-Za-z]:", text):
        text = text[7:]
    path = _ESCAPE.sub(lambda match: b"/" if match.group() in _SEPARATORS else match.group(), text)
    if re.search(
        rb"\\[^u]|[?*<>|]|^//\./", path
    ):  # No Windows path holds these, or it starts \\?\.
        return text
    if posix and re.match(rb"/[a-z](/|$)", path):
        return path[1:2].upper() + b":" + (path[2:] or b"/")
    if posix and re.match(rb"/tmp(/|$)", path):
        return mounted("/tmp").replace("\\", "/").encode() + path[4:]
    if path[:1].isalpha() and path[1:3] == b":/":
        return path if rb"\\" in text or b"\\u005" in text else text
    if text.startswith(rb"\\\\") or (field in _FILE_FIELDS and not path.startswith(b"/")):
        return path if rb"\\" in text else text
    return text
