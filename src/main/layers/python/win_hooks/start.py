"""Runs a script with its layer where no bash wrapper can: without Git, and for servers.

A generated file calls run(), and is started with the script's own arguments:
python -X utf8 _hooks/NAME.py (script | -m module | -c code) args...
"""

from __future__ import annotations

import os
import sys
from _frozen_importlib_external import SourceFileLoader, SourcelessFileLoader

from win_hooks import core, loader
from win_hooks.scrub import BASH_ENV, node_option

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType
    from typing import Any

_STARTER = sys.modules["__main__"]


def run(variables: dict[str, str]) -> None:
    _set_environment(variables)
    if not core.safe_path():
        del sys.path[0]  # The folder of the generated file.
    if sys.version_info >= (3, 10):
        del sys.orig_argv[-len(sys.argv)]
    main = type(sys)("__main__")
    vars(main).update(__builtins__=sys.modules["builtins"], __loader__=_STARTER.__loader__)
    sys.modules["__main__"] = main
    try:
        _run_target(sys.argv[1:] or [""], vars(main))
    except SystemExit:
        raise
    except BaseException:
        _hide_our_frames()
        raise


def _set_environment(variables: dict[str, str]) -> None:
    env = os.environ

    def join(name: str, separator: str, *values: str) -> None:
        env[name] = separator.join(value for value in values if value)

    defaults = core.items(variables.get("WIN_HOOKS_ADDED"))
    # Where the user has a value for a default, it stays, and is not scrubbed later.
    added = [name for name in defaults if name not in env]
    for name, value in variables.items():
        if name == "PATH":
            join(name, os.pathsep, env.get(name, ""), *value.split(";"))
        elif name in added or name not in defaults:
            env[name] = value
    env["WIN_HOOKS_ADDED"] = "".join(name + "?" for name in added)
    hooks = env["WIN_HOOKS_DIR"] = os.path.dirname(core.FOLDER).replace(os.sep, "/")
    join("PATH", os.pathsep, hooks + "/tools/first", env.get("PATH", ""), hooks + "/tools/last")
    join("PYTHONPATH", os.pathsep, hooks + "/python", env.get("PYTHONPATH", ""))
    layers = core.items(variables.get("WIN_HOOKS_LAYERS"))
    if "node" in layers:
        join("NODE_OPTIONS", " ", node_option(hooks), env.get("NODE_OPTIONS", ""))
    if "bash" in layers and env.get("BASH_ENV") != BASH_ENV:
        if "BASH_ENV" in env:
            env["WIN_HOOKS_USER_BASH_ENV"] = env["BASH_ENV"]
        env["BASH_ENV"] = BASH_ENV


def _run_target(args: list[str], scope: dict[str, Any]) -> None:
    core.read_own_folders()
    if args[0] == "--":
        args = args[1:] or [""]
    option = args[0][:2]
    if option in ("-m", "-c"):
        value, *rest = [args[0][2:], *args[1:]] if args[0][2:] else args[1:]
        sys.argv[:] = [option, *rest]
        if option == "-m":
            loader.enter_module(value)
            _put_first(os.getcwd())
            __import__("runpy")._run_module_as_main(value)
        else:
            _run_inline(value, "<string>", scope)
        return
    sys.argv[:] = args
    if args[0] in ("", "-"):
        scope["__file__"] = "<stdin>"
        _run_inline(sys.stdin.buffer.read(), "<stdin>", scope)
    else:
        _run_script(args[0], scope)


def _put_first(folder: str) -> None:
    if not core.safe_path():
        sys.path.insert(0, folder)


def _run_inline(source: str | bytes, name: str, scope: dict[str, Any]) -> None:
    loader.enter_script("-c")
    _put_first("")
    exec(compile(source, name, "exec", dont_inherit=True), scope)


def _run_script(script: str, scope: dict[str, Any]) -> None:
    path = os.path.abspath(script) if sys.version_info >= (3, 9) else script
    loader.enter_script(path)
    if os.path.isdir(path) or path.lower().endswith((".zip", ".pyz")) and os.path.exists(path):
        sys.path.insert(0, path)
        __import__("runpy")._run_module_as_main("__main__", alter_argv=False)
        return
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        reason = f"[Errno {error.errno}] {error.strerror}"
        print(f"{sys.executable}: can't open file {path!r}: {reason}", file=sys.stderr)
        sys.exit(2)
    _put_first(
        os.path.dirname(os.path.abspath(path) if os.name == "nt" else os.path.realpath(path))
    )
    compiled = path.endswith(".pyc")
    reader = (SourcelessFileLoader if compiled else SourceFileLoader)("__main__", path)
    scope.update(__file__=path, __cached__=None, __loader__=reader)
    code: Any = reader.get_code("__main__") if compiled else None
    exec(code or compile(source, path, "exec", dont_inherit=True), scope)


def _hide_our_frames() -> None:
    """Lets the traceback that Python is about to print begin in the script."""
    report = sys.excepthook

    def trimmed(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        while trace and any(trace.tb_frame.f_globals is g for g in (globals(), vars(_STARTER))):
            trace = trace.tb_next
        report(kind, error.with_traceback(trace), trace)

    sys.excepthook = trimmed
