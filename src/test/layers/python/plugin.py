"""A throwaway plugin, laid out and started as win-hooks does it."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path
from typing import Any

SOURCES = Path(__file__).resolve().parents[3] / "main/layers"
GIT = Path(os.environ.get("PROGRAMFILES", "/none"), "Git")

# As LayerFiles.java puts it together.
BUNDLE = "".join(
    f"\n# File: {file.name}\n{file.read_text('utf-8')}"
    for file in sorted(SOURCES.glob("python/win_hooks/*.py"))
)
on_windows = unittest.skipUnless(os.name == "nt", "mends act on Windows only")
with_git = unittest.skipUnless(os.name == "nt" and GIT.is_dir(), "needs Git for Windows")

# Put before the code of a test: fails(OSError, f, x) is the error that f(x) must raise.
FAILS = """\
def fails(kind, function, *args, **kwargs):
    try:
        function(*args, **kwargs)
    except kind as error:
        return error
    raise AssertionError(f"{function} did not raise {kind}")
"""


def event_fields():
    """The variables that a patch makes of event-fields.txt."""
    rows = [line.split() for line in (SOURCES / "event-fields.txt").read_text().splitlines()]
    return {
        f"WIN_HOOKS_{kind}_FIELDS": "|".join(
            name for row in rows if row[0] == kind for name in row[1:]
        )
        for kind in ("FILE", "PATH")
    }


class PluginTest(unittest.TestCase):
    spelling = "mixed"

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="Ann Lee ")).resolve()
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        self.root = self.folder / "plugin"
        self.project = self.folder / "project"
        self.hooks = self.root / "_hooks"
        self.project.mkdir()
        self.env = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("PYTHON", "WIN_HOOKS_", "VIRTUAL_ENV", "NODE_OPTIONS"))
        }
        self.bare_env = dict(self.env)
        self.env.update(
            WIN_HOOKS_DIR=self.hooks.as_posix(),
            WIN_HOOKS_OWN=self.root.as_posix() + "?",
            WIN_HOOKS_PYTHON=Path(sys.executable).as_posix(),
            WIN_HOOKS_LAYERS="python?",
            WIN_HOOKS_SPELLING=self.spelling,
            PYTHONPATH=self.hooks.as_posix() + "/python",
        )
        if GIT.is_dir():
            self.env["WIN_HOOKS_GIT"] = GIT.as_posix()
        self.env.update(event_fields())
        self.write(
            "_hooks/python/sitecustomize.py",
            (SOURCES / "python/sitecustomize.py").read_text("utf-8"),
        )
        self.bundle = self.write("_hooks/python/win_hooks.txt", BUNDLE)

    def write(self, name: str | Path, text: str) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(textwrap.dedent(text).encode())
        return path

    def start(self, *args: str | Path, **options: Any) -> subprocess.Popen[bytes]:
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        options = {"env": self.env, "cwd": self.project, **pipes, **options}
        process = subprocess.Popen([sys.executable, *map(str, args)], **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def python(
        self, *args: str | Path, input: bytes | None = None, **options: Any
    ) -> subprocess.CompletedProcess[bytes]:
        process = self.start(*args, **options)
        out, err = process.communicate(input, timeout=40)
        return subprocess.CompletedProcess(args, process.returncode, out, err)

    def output(self, *args: str | Path, **options: Any) -> str:
        done = self.python(*args, **options)
        self.assertEqual(done.returncode, 0, done.stderr.decode(errors="replace"))
        return done.stdout.decode().replace("\r\n", "\n").strip()

    def script(self, code: str) -> Path:
        return self.write("hook.py", FAILS + textwrap.dedent(code))

    def check(self, code: str, *args: str | Path, **options: Any) -> None:
        """Runs `code`, which asserts, as the plugin's script, and sees that it reaches its end."""
        script = self.script(textwrap.dedent(code) + "\nprint('the end')\n")
        self.assertRegex(self.output(script, *args, **options), "the end$")

    def check_with_silent_stdin(self, code: str) -> None:
        """Like check, while standard input is a pipe that stays open and empty."""
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.check(code, stdin=reader)

    def library(self, code: str) -> None:
        """Makes `import library` give code that is not the plugin's."""
        self.write(self.folder / "libraries/library.py", code)
        self.env["PYTHONPATH"] += os.pathsep + str(self.folder / "libraries")
