"""Times what a user waits for, as ratios of runs made side by side.

    lab/check timing

Commands are started the way Claude Code starts them: Git Bash, `-c`, the event on standard input.
The hooks that are timed stand in timed.toml.
"""

import argparse
import itertools
import json
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import mock_api
from plugins import copy_plugin, read_cases, write, write_case
from user import User, print_utf8, scratch_folder, wait_for_the_background

BASH = r"C:\Program Files\Git\bin\bash.exe"
ROUNDS = 9
FILLERS = ["shell hook", "Python hook", "Node hook with a layer"]
TIMED = read_cases(Path(__file__).with_name("timed.toml"))


class Row(NamedTuple):
    name: str
    ratio: float
    baseline: str
    limit: float


class Profile:
    """The timed plugins, fillers up to `size`, and win-hooks."""

    def __init__(self, home: Path, plugin: Path, size: int) -> None:
        self.user = User(home)
        kinds = [*TIMED, *(FILLERS[i % len(FILLERS)] for i in range(size - len(TIMED)))]
        names = [f"p{i}" for i in range(size)]
        for name, kind in zip(names, kinds, strict=True):
            write_case(self.user.plugin_root(name), name, TIMED[kind], home / "result")
        self.roots = {kind: self.user.plugin_root(names[i]) for i, kind in enumerate(TIMED)}
        self.own = self.user.plugin_root("win-hooks")
        copy_plugin(plugin, self.own)
        self.user.register([*names, "win-hooks"])
        (home / "data").mkdir()

    def seconds(
        self, root: Path, command: str, content: int = 0, path: str = "", status: int = 0
    ) -> float:
        home = self.user.home
        env = self.user.environment() | {
            "CLAUDE_PLUGIN_ROOT": root.as_posix(),
            "CLAUDE_PROJECT_DIR": home.as_posix(),
            "CLAUDE_PLUGIN_DATA": (home / "data").as_posix(),
            "PATH": os.environ["PATH"] + path,
        }
        event = {
            "hook_event_name": "SessionStart",
            "source": "startup",
            "cwd": str(home),
            "tool_input": {
                "file_path": str(home / "src/a.txt"),
                "content": 'say "é\\"\n' * (content // 14),
            },
        }
        text = json.dumps(event, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
        started = time.perf_counter()
        run = subprocess.run(
            [BASH, "-c", command], env=env, cwd=home, input=text, capture_output=True
        )
        if run.returncode != status:
            print(f"wrong exit code {run.returncode}: {command}")
            return math.inf
        return time.perf_counter() - started

    def start(self) -> float:
        return self.seconds(self.own, command_of(self.own))

    def first_start(self) -> float:
        waited = self.start()
        wait_for_the_background()
        unpatched = [root for root in self.roots.values() if "run-hook" not in command_of(root)]
        if unpatched:
            return math.inf
        return ratio(waited, self.seconds(self.own, "java -version"))

    def quiet_start(self) -> float:
        return median(lambda: ratio(self.start(), self.seconds(self.own, ":")))

    def hook(self, kind: str) -> float:
        case, root = TIMED[kind], self.roots[kind]
        patched, baseline = command_of(root), case.get("baseline", str(case["hooks"][0]))
        content = case.get("content", 0)
        return median(
            lambda: ratio(
                self.seconds(root, patched, content, status=case.get("patched-status", 0)),
                self.seconds(root, baseline, content, path=r";C:\jq"),
            )
        )


def command_of(root: Path) -> str:
    """A plugin's SessionStart command."""
    groups = json.loads((root / "hooks/hooks.json").read_bytes())["hooks"]["SessionStart"]
    return str(groups[0]["hooks"][0]["command"])


def ratio(seconds: float, baseline: float) -> float:
    """Infinite when either run failed, so that a failure is never within a limit."""
    return math.inf if math.isinf(baseline) else seconds / baseline


def median(measure: Callable[[], float], rounds: int = ROUNDS) -> float:
    warm_up = measure()
    return warm_up if math.isinf(warm_up) else statistics.median(measure() for _ in range(rounds))


def session_rows(work: Path, plugin: Path) -> list[Row]:
    """Whole runs of Claude Code, with 200 skills and a plugin, with win-hooks and without."""
    ours, bare = User(work / "with"), User(work / "without")
    copy_plugin(plugin, ours.plugin_root("win-hooks"))
    write(
        ours.plugin_root("p") / "skills/count/SKILL.md",
        "---\ndescription: Counts.\n---\nRun a.py.\n",
    )
    write(ours.plugin_root("p") / ".claude-plugin/plugin.json", '{"name": "p"}')
    ours.register(["p", "win-hooks"])
    write_case(bare.plugin_root("p"), "p", {"hooks": [":"]}, work / "result")
    bare.register(["p"])

    for user, number in itertools.product((ours, bare), range(200)):
        skill = user.config / f"skills/s{number}"
        write(skill / "SKILL.md", "---\ndescription: Counts.\n---\nRun `python3 a.py`.\n")
        write(skill / "a.py", "import os\n")
    ours.start()
    wait_for_the_background()

    def start(user: User) -> float:
        """Until the first request to the model."""
        with mock_api.serve() as api:
            started = time.perf_counter()
            user.run("claude", "-p", "Go.", variables=api.variables)
        return api.times[0] - started if api.times else math.inf

    def tool_calls(user: User) -> list[float]:
        """One session's five calls, each from a request of the model to the next."""
        write(user.project / "a.py", "print('ok')\n")
        with mock_api.serve([("Bash", {"command": "python a.py"})] * 5) as api:
            user.run("claude", "-p", "Go.", "--allowedTools", "Bash", variables=api.variables)
        asked = zip(api.times, api.requests, strict=True)
        times = [when for when, request in asked if request.get("tools")]
        return [b - a for a, b in itertools.pairwise(times)] if len(times) > 5 else [math.inf] * 5

    # Claude Code caches the login PATH only in a session that lasts long enough.
    for user in ours, bare:
        with mock_api.serve([("Bash", {"command": "sleep 15"})]) as api:
            user.run("claude", "-p", "Go.", "--allowedTools", "Bash", variables=api.variables)
    pairs = [(tool_calls(ours), tool_calls(bare)) for _ in range(7)]
    first = statistics.median(ratio(a[0], b[0]) for a, b in pairs)
    later = statistics.median(
        ratio(statistics.median(a[1:]), statistics.median(b[1:])) for a, b in pairs
    )
    quiet = median(lambda: ratio(start(ours), start(bare)))
    return [
        Row("whole quiet start", quiet, "an empty SessionStart hook", 1.15),
        Row("a session's first Bash call", first, "no win-hooks", 1.10),
        Row("Bash tool, project's Python", later, "no win-hooks", 1.10),
    ]


def measure_all(work: Path, plugin: Path) -> list[Row]:
    small = [Profile(work / f"user{i}", plugin, 60) for i in range(3)]
    large = Profile(work / "large", plugin, 600)
    first = statistics.median(profile.first_start() for profile in small)
    large.first_start()
    return [
        Row("first start, 60 plugins", first, "`java -version`", 3.5),
        Row("quiet start, 60 plugins", small[0].quiet_start(), "an empty hook", 1.25),
        Row("quiet start, 600 plugins", large.quiet_start(), "an empty hook", 1.25),
        *(
            Row(kind, small[0].hook(kind), "unpatched, with jq.exe", case["limit"])
            for kind, case in TIMED.items()
        ),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, required=True, help="checkout or archive")
    plugin = parser.parse_args().plugin
    print_utf8()
    with scratch_folder() as work:
        rows = measure_all(work, plugin) + session_rows(work, plugin)
    for row in rows:
        print(f"{row.name:28} {row.ratio:5.2f} x {row.baseline} (limit {row.limit})")
    missed = [f"{row.name} {row.ratio:.2f}" for row in rows if row.ratio > row.limit]
    print(f"{len(rows) - len(missed)} of {len(rows)} within their limits", *missed, sep="; ")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
