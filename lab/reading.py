"""Measures the CPU that `check` takes on a generated plugin as large as the largest public ones.

    lab/check reading

It runs on Linux, from the project's root. Twice the plugin may take about twice the time.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from plugins import to_json, write

LIMIT = 2.3
HOOKS = 10


def javascript(number: int, libraries: int) -> str:
    imports = "".join(f'require("./lib{(number + step) % libraries}.js");\n' for step in (1, 2, 7))
    function = """function f%d(event) {
  const file = path.join(event.cwd, "notes", `${event.id}.json`);
  if (/\\/\\.git\\//.test(file)) return execSync("git status 2>/dev/null");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : null;
}
"""
    head = 'const fs = require("fs"), path = require("path");\n'
    head += 'const { execSync } = require("child_process");\n'
    return head + imports + "".join(function % i for i in range(60))


def python(number: int, libraries: int) -> str:
    function = """def f%d(event):
    path = os.path.abspath(event["tool_input"]["file_path"])
    if "/.ssh/" in path:
        return subprocess.run(["git", "log", path])
"""
    head = f"import os, subprocess, lib{(number + 1) % libraries}\n"
    return head + "".join(function % i for i in range(80))


def shell(branches: int) -> str:
    branch = 'elif [[ $file == */dir%d/* ]]; then jq -r .name "$file" | sed s/a/b/\n'
    start = "file=$(jq -r .tool_input.file_path)\nif false; then true\n"
    return start + "".join(branch % i for i in range(branches)) + "fi\n"


def generate(root: Path, scale: int) -> None:
    """At scale 2: 23 hooks that share 2 MB of JavaScript, 1 MB of Python and 900 KB of elif."""
    commands = []
    for program, extension, libraries, source in (
        ("node", "js", 70 * scale, javascript),
        ("python3", "py", 35 * scale, python),
    ):
        for number in range(libraries):
            write(root / f"lib{number}.{extension}", source(number, libraries))
        commands += [
            f'{program} "${{CLAUDE_PLUGIN_ROOT}}/lib{i}.{extension}"' for i in range(HOOKS)
        ]
    write(root / "guard.sh", shell(6000 * scale))
    commands += [f'bash "${{CLAUDE_PLUGIN_ROOT}}/guard.sh" {i}' for i in range(3)]
    handlers = [{"type": "command", "command": command} for command in commands]
    write(root / "hooks/hooks.json", to_json({"hooks": {"PreToolUse": [{"hooks": handlers}]}}))


def cpu_seconds(root: Path) -> float:
    before = os.times()
    done = subprocess.run(
        ["bash", "hooks/win-hooks", "check", str(root)], capture_output=True, text=True
    )
    after = os.times()
    if "python3-alias" not in done.stdout or "time-limit" in done.stdout:
        sys.exit(f"check did not read the plugin: {done.stdout[-500:]}{done.stderr}")
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def main() -> int:
    seconds = []
    for scale in (1, 2):
        with tempfile.TemporaryDirectory() as folder:
            generate(Path(folder), scale)
            seconds.append(statistics.median(cpu_seconds(Path(folder)) for _ in range(3)))
    half, whole = seconds
    print(f"half the plugin: {half:.2f} s of CPU; all of it: {whole:.2f} s")
    print(f"ratio {whole / half:.2f} (limit {LIMIT})")
    return 0 if whole / half <= LIMIT else 1


if __name__ == "__main__":
    sys.exit(main())
