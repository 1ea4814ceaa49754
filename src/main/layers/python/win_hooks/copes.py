"""Tells, at the moment when something would fail, whether the script's author has another way.

The answer comes from the running frames and their syntax tree, so formatting does not matter.
"""

from __future__ import annotations

import sys

from win_hooks.core import is_plugin_frame, source_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    import ast
    from types import FrameType
    from typing import Iterator, Sequence

_ALSO_CAUGHT_AS = {
    "ImportError": {"ModuleNotFoundError"},
    "OSError": {"FileNotFoundError", "WindowsError"},
    "PermissionError": {"OSError", "IOError", "WindowsError"},
    "NotImplementedError": {"RuntimeError"},
}
_CATCH_ALL = {"Exception", "BaseException"}
_STARTS_A_PROGRAM = {"run", "call", "check_call", "check_output", "Popen", "startfile", "system"}

_LOCKS = {"flock", "lockf"}
_trees: dict[str, ast.AST | None] = {}


def only_asks(frame: FrameType) -> bool:
    """Whether the frame is in hasattr, or in a getattr with a default, and not in a use."""
    from opcode import opname

    code, at = frame.f_code.co_code, frame.f_lasti
    while at > 0 and opname[code[at]] == "CACHE":
        at -= 2
    if "CALL" not in opname[code[at]]:
        return False
    import ast

    return not any(
        isinstance(node, ast.Call) and _name(node.func) == "getattr" and len(node.args) == 2
        for node in _nodes_at(frame, b"getattr")
    )


def without(error: str, frame: FrameType) -> bool:
    """Whether the script goes on by itself when a name or module is missing.

    A handler that exits or raises only gives up. One that catches everything counts only around
    imports, and one in a calling frame only if it imports something else.
    """
    for caller, caught, body, handler in _handlers(frame):
        if _names(error) & caught or (_CATCH_ALL & caught and _only_imports(body)):
            return not _gives_up(handler) and (caller is frame or _imports(handler))
    return False


def only_drops_the_lock(frame: FrameType) -> bool:
    """Whether the script's way without fcntl is no lock at all, as after `fcntl = None`.

    Then the flags that note the missing module are tested only where a lock is taken. A script
    that tests them elsewhere takes them to mean Unix.
    """
    import ast

    tree = _trees.get(frame.f_code.co_filename)
    caller, _, _, handler = next(_handlers(frame))
    if not tree or caller is not frame or _imported(handler) or "msvcrt" in _imported([tree]):
        return False
    assigned = [node for node in handler if isinstance(node, (ast.Assign, ast.AnnAssign))]
    if any(getattr(node.value, "value", True) not in (None, False) for node in assigned):
        return False
    stored = (node for node in _walk(assigned) if isinstance(getattr(node, "ctx", 0), ast.Store))
    flags = {"fcntl", *map(_name, stored)}
    kinds = (ast.FunctionDef, ast.AsyncFunctionDef, ast.If, ast.IfExp)
    locking = [n for n in ast.walk(tree) if isinstance(n, kinds) and _LOCKS & set(_calls([n]))]
    covered = set(_walk(locking))
    tests = [n for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)]
    return bool(locking) and all(node in covered for node in tests if node.id in flags)


def catches(error: str, frame: FrameType) -> bool:
    """Whether a handler right around the call names this very error."""
    return any(error in caught for caller, caught, _, _ in _handlers(frame) if caller is frame)


def has_another_program(frame: FrameType) -> bool:
    """Whether a handler does the work in another way when a program does not start."""
    for caller, caught, _, handler in _handlers(frame):
        if caller is frame and (_names("OSError") | _CATCH_ALL) & caught:
            starts = _STARTS_A_PROGRAM & set(_calls(handler))
            return bool(starts) or "winsound" in _imported(handler)
    return False


def _names(error: str) -> set[str]:
    return {error, *_ALSO_CAUGHT_AS.get(error, ())}


def _handlers(
    innermost: FrameType,
) -> Iterator[tuple[FrameType, set[str], list[ast.stmt], list[ast.stmt]]]:
    """From the inside out: the frame, the errors caught, the guarded code and the handler."""
    frame: FrameType | None = innermost
    while frame:
        nodes = _nodes_at(frame, b"try", b"suppress") if is_plugin_frame(frame) else []
        for node in reversed(nodes):
            import ast

            body = getattr(node, "body", None)
            if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
                break
            if not isinstance(body, list) or not any(_spans(s, frame.f_lineno) for s in body):
                continue
            for handler in getattr(node, "handlers", []):
                yield frame, _caught([handler.type]), body, handler.body
            for item in getattr(node, "items", []):
                call = item.context_expr
                if isinstance(call, ast.Call) and _name(call.func) == "suppress":
                    yield frame, _caught(list(call.args)), body, []
        frame = frame.f_back


def _nodes_at(frame: FrameType, *words: bytes) -> list[ast.AST]:
    """The nodes around the frame's line, outermost first. None if its source has no such word."""
    file = frame.f_code.co_filename
    source = source_of(file)
    if file == "<string>" and sys.argv[0] == "-c" and sys.version_info >= (3, 10):
        source = sys.orig_argv[-len(sys.argv)].encode(errors="replace")
    if not any(word in source for word in words):
        return []  # Importing ast and parsing cost more than the rest of the layer.
    import ast

    if file not in _trees:
        try:
            _trees[file] = ast.parse(source)
        except (SyntaxError, ValueError):
            _trees[file] = None
    tree = _trees[file]
    return [node for node in ast.walk(tree) if _spans(node, frame.f_lineno)] if tree else []


def _spans(node: ast.AST, line: int) -> bool:
    return bool(getattr(node, "lineno", line + 1) <= line <= getattr(node, "end_lineno", 0))


def _name(node: ast.AST) -> str:
    """`exit` for both exit and sys.exit."""
    return str(getattr(node, "id", None) or getattr(node, "attr", ""))


def _caught(types: list[ast.expr | None]) -> set[str]:
    return {
        _name(one) if one else "BaseException"
        for kind in types
        for one in getattr(kind, "elts", [kind])
    }


def _walk(statements: Sequence[ast.AST]) -> Iterator[ast.AST]:
    import ast

    for statement in statements:
        yield from ast.walk(statement)


def _calls(statements: Sequence[ast.AST]) -> list[str]:
    return [_name(node.func) for node in _walk(statements) if hasattr(node, "func")]


def _is_import(node: ast.AST) -> bool:
    return type(node).__name__ in ("Import", "ImportFrom")


def _imported(statements: Sequence[ast.AST]) -> set[str]:
    nodes = filter(_is_import, _walk(statements))
    return {alias.name for node in nodes for alias in vars(node)["names"]}


def _imports(statements: list[ast.stmt]) -> bool:
    return bool(_imported(statements) - {"sys", "json", "traceback", "logging"})


def _only_imports(body: list[ast.stmt]) -> bool:
    """As in `import fcntl; HAS_FCNTL = True`."""
    return any(map(_is_import, body)) and not _calls(body)


def _gives_up(handler: list[ast.stmt]) -> bool:
    if not handler or type(handler[-1]).__name__ not in ("Raise", "Expr"):
        return False
    exits = {"exit", "_exit"} & set(_calls(handler[-1:]))
    return type(handler[-1]).__name__ == "Raise" or bool(exits)
