"""A _hooks folder that holds the jq files, and a bash to run scripts beside it."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[3] / "main/layers"
WINDOWS = os.name == "nt"
BASH = os.environ.get("TEST_BASH") or (
    r"C:\Program Files\Git\bin\bash.exe" if WINDOWS else shutil.which("bash")
)
JQ = os.environ.get("TEST_JQ") or shutil.which("jq")


def with_includes(name):
    """As LayerFiles.java puts it together."""
    text = (SOURCES / name).read_text("utf-8")
    return re.sub(r"(?m)^ *# Includes: (.*)", lambda line: with_includes(line[1]), text)


def posix(path):
    text = Path(path).as_posix()
    return f"/{text[0].lower()}{text[2:]}" if WINDOWS else text


class HooksCase(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.assertTrue(JQ, "these tests need jq on the PATH")
        self.folder = Path(tempfile.mkdtemp(prefix="jq test "))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        for name in "jq", "jq-full":
            self.write(f"_hooks/bash/{name}", with_includes(f"bash/{name}.sh"))
        self.write("_hooks/tools/first/jq", (SOURCES / "tools/jq.sh").read_bytes())

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        path.chmod(0o755)
        return path.as_posix()

    def bash(self, script, stdin=b"", **variables):
        """Runs the script after the mend. Only our folder is on the PATH."""
        start = 'PATH=$PWD/_hooks/tools/first\n. "$PWD/_hooks/bash/jq"\n'
        self.write("script", start + script)
        env = {k: v for k, v in os.environ.items() if not k.startswith("WIN_HOOKS_")}
        # Not subprocess.run: on Windows it waits past its timeout while a child holds a pipe.
        process = subprocess.Popen(
            [BASH, "script"],
            cwd=self.folder,
            env={**env, **variables},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        self.addCleanup(process.kill)
        out, err = process.communicate(stdin, timeout=300)
        self.stderr = err.decode(errors="replace")
        self.assertEqual(process.returncode, 0, self.stderr)
        return out

    def check(self, rows, stdin=b"", before="", **variables):
        """Runs each row's command in one bash, and compares what it prints."""
        script = before + "".join(f"\n{command}\nprintf '<end>'" for command, _ in rows)
        printed = self.bash(script, stdin, **variables).decode(errors="replace").split("<end>")
        self.assertEqual(len(printed), len(rows) + 1, self.stderr)
        for (command, expected), actual in zip(rows, printed):
            with self.subTest(command):
                self.assertEqual(actual, expected, self.stderr)
