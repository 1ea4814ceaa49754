"""A _hooks folder that holds the jq files, and a bash to run scripts beside it."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[3] / "main/resources/winhooks/environment"
WINDOWS = os.name == "nt"
BASH = os.environ.get("TEST_BASH") or (
    r"C:\Program Files\Git\bin\bash.exe" if WINDOWS else shutil.which("bash")
)
JQ = os.environ.get("TEST_JQ") or shutil.which("jq")


def posix(path):
    text = Path(path).as_posix()
    return f"/{text[0].lower()}{text[2:]}" if WINDOWS else text


class HooksCase(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.assertTrue(JQ, "these tests need jq on the PATH")
        self.folder = Path(tempfile.mkdtemp(prefix="jq test "))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        for source in SOURCES.glob("bash/jq*.sh"):
            self.write(f"_hooks/bash/{source.stem}", source.read_bytes())
        self.write("_hooks/tools/jq/jq", (SOURCES / "tools/jq.sh").read_bytes())

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        path.chmod(0o755)
        return path.as_posix()

    def bash(self, script, stdin=b"", **variables):
        """Runs the script after the mend. Only our folder is on the PATH."""
        start = 'PATH=$PWD/_hooks/tools/jq\n. "$PWD/_hooks/bash/jq"\n'
        self.write("script", start + script)
        env = {k: v for k, v in os.environ.items() if not k.startswith("WIN_HOOKS_")}
        done = subprocess.run(
            [BASH, "script"],
            cwd=self.folder,
            env={**env, **variables},
            input=stdin,
            capture_output=True,
            timeout=300,
        )
        self.stderr = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, 0, self.stderr)
        return done.stdout

    def check(self, rows, stdin=b"", before="", **variables):
        """Runs each row's command in one bash, and compares what it prints."""
        script = before + "".join(f"\n{command}\nprintf '<end>'" for command, _ in rows)
        printed = self.bash(script, stdin, **variables).decode(errors="replace").split("<end>")
        self.assertEqual(len(printed), len(rows) + 1, self.stderr)
        for (command, expected), actual in zip(rows, printed):
            with self.subTest(command):
                self.assertEqual(actual, expected, self.stderr)
