"""Runs bash scripts with the stand-ins, in Git Bash on Windows and in /bin/bash elsewhere."""

import ctypes
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[3] / "main/layers"
WINDOWS = os.name == "nt"
WINE = WINDOWS and hasattr(ctypes.CDLL("ntdll"), "wine_get_version")
BASH = r"C:\Program Files\Git\bin\bash.exe" if WINDOWS else "/bin/bash"

on_windows = unittest.skipUnless(WINDOWS, "needs Git Bash")
on_linux = unittest.skipIf(WINDOWS, "compares with a program that Git Bash lacks")
same_everywhere = unittest.skipIf(WINE, "does not depend on the system, and Wine is slow")


def event_fields():
    """The variables that a patch makes of event-fields.txt."""
    rows = [line.split() for line in (SOURCES / "event-fields.txt").read_text().splitlines()]
    return {
        f"WIN_HOOKS_{kind}_FIELDS": "|".join(
            name for row in rows if row[0] == kind for name in row[1:]
        )
        for kind in ("FILE", "PATH")
    }


class ShellTest(unittest.TestCase):
    """Each test has a folder of its own, with the stand-ins named in `tools` in its `bin`."""

    tools = ()

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="stand ins "))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        (self.folder / "bin").mkdir()
        for name in self.tools:
            shutil.copyfile(SOURCES / f"tools/{name}.pl", self.folder / "bin" / name)
            (self.folder / "bin" / name).chmod(0o755)

    def bash(self, script, stdin=b"", real=False):
        """Runs the script with the stand-ins first on PATH, or with the real tools."""
        path = "" if real else "PATH=$PWD/bin:$PATH\n"
        (self.folder / "script").write_bytes((path + script).encode())
        variables = {"SOURCES": SOURCES.as_posix(), "PYTHON": Path(sys.executable).as_posix()}
        # Not subprocess.run: on Windows it waits past its timeout while a child holds a pipe.
        process = subprocess.Popen(
            [BASH, "script"],
            cwd=self.folder,
            env={**os.environ, **variables, **event_fields(), "LANG": "C.UTF-8"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        self.addCleanup(process.kill)
        out, err = process.communicate(stdin, timeout=50)
        # Under Wine, Git Bash starts with a warning that ends in this address.
        err = err.split(b"cygwin.com/problems.html")[-1].strip()
        return subprocess.CompletedProcess(process.args, process.returncode, out, err)

    def check(self, script, expected, stdin=b"", also_real=False):
        """The script prints these lines and no error, with the real tools too if asked."""
        for real in [False, True] if also_real and not WINDOWS else [False]:
            with self.subTest(real=real):
                result = self.bash(script, stdin, real)
                self.assertEqual(result.stdout.decode().splitlines(), expected, result.stderr)
                self.assertEqual(result.stderr, b"")

    def check_refused(self, script, lacking):
        result = self.bash(script)
        self.assertNotEqual(result.returncode, 0)
        self.assertEqual(result.stdout, b"")
        self.assertRegex(result.stderr.decode(), rf"\A\w+: .* lacks .*{lacking}.*\Z")
