"""Counts the cases of a file that work under the real Claude Code for Windows.

    lab/run wine python lab/scenarios.py --plugin . --cases lab/cases/scripts.toml --only py-alarm

Installs every case in a fresh profile, starts Claude Code once so that win-hooks can patch them,
then starts it again and checks what each hook and server did. Runs on Windows or in the lab.
"""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

import mock_api
from plugins import Case, copy_plugin, read_cases, read_result, write_case
from user import PROFILES, User, print_utf8, scratch_folder

FINISHED = re.compile(r"\(plugin ([\w-]+)@lab\) finished with status (-?\d+)")
CONTROLS = Path(__file__).with_name("controls.toml")


@dataclass
class Tally:
    """The names of the cases in one profile, by what became of them."""

    faults: dict[str, str] = field(default_factory=dict)
    reported: set[str] = field(default_factory=set)
    patched: set[str] = field(default_factory=set)


def verdicts(user: User) -> dict[str, str]:
    """What `status` says of each plugin. Empty when there is no Java to ask."""
    own = user.plugin_root("win-hooks")
    java = shutil.which("java") or shutil.which(own / "runtime/bin/java.exe")
    if not java:
        return {}
    command = [java, "-jar", "hooks/win-hooks.jar", "status", "--json"]
    run = subprocess.run(
        command, cwd=own, env=user.environment(), input=b"", capture_output=True, timeout=600
    )
    try:
        plugins = json.loads(run.stdout)["plugins"]
    except ValueError:
        sys.exit(f"status --json printed no report: {run.stderr.decode(errors='replace')}")
    return {plugin["id"].split("@")[0]: plugin["verdict"] for plugin in plugins}


def exercise(user: User, cases: dict[str, Case]) -> str:
    """Makes Claude Code run every hook and server, and returns what it logged and said of them."""
    if any("event" in case or "verdict" in case for case in cases.values()):
        file = {"file_path": str(user.project / "config/new/.env"), "content": "A=b\\c\n"}
        with mock_api.serve([("Write", file)]) as api:
            log = user.prompt("Go.", api.variables)
    else:
        log = user.start()
    if any("servers" in case for case in cases.values()):
        log += user.list_servers()
    return log


def fault(case: Case, lines: list[str], statuses: list[int], verdict: str | None) -> str | None:
    """What is wrong with the way a case ran, if anything."""
    if "verdict" in case:
        return None if verdict == case["verdict"] else f"status says {verdict}"
    expected_statuses = case.get("status", [0] * len(case.get("hooks", [])))
    if lines == sorted(case.get("expect", ["ok"])) and statuses == sorted(expected_statuses):
        return None
    return f"wrote {lines}, exit {statuses}" + (f"; status says {verdict}" if verdict else "")


def lay_out(user: User, cases: dict[str, Case], results: Path) -> None:
    results.mkdir()
    for name, case in cases.items():
        write_case(user.plugin_root(name), name, case, results / name)


def run(user: User, cases: dict[str, Case], results: Path, patched: bool) -> Tally:
    log = exercise(user, cases)
    finished = FINISHED.findall(log)
    said = verdicts(user) if patched else {}
    tally = Tally()
    for name, case in cases.items():
        statuses = sorted(int(code) for who, code in finished if who == name)
        why = fault(case, read_result(results / name), statuses, said.get(name))
        if "verdict" in case and not why or why and is_reported(case, said.get(name)):
            tally.reported.add(name)
        elif why:
            server = re.search(rf"^plugin:{name}:.* - (.*)", log, re.MULTILINE)
            tally.faults[name] = f"{why}; the client says {server[1]}" if server else why
    return tally


def is_reported(case: Case, verdict: str | None) -> bool:
    return case.get("may-report", False) and verdict == "needs-you"


def with_plugin(work: Path, profile: str, cases: dict[str, Case], plugin: Path) -> Tally:
    user, results = User(work / PROFILES[profile]), work / f"results-{profile}"
    lay_out(user, cases, results)
    user.register([*cases, "win-hooks"])
    copy_plugin(plugin, user.plugin_root("win-hooks"))
    user.start()
    for stale in results.iterdir():
        stale.unlink()
    tally = run(user, cases, results, patched=True)
    tally.patched = {n for n in cases if any(user.plugin_root(n).rglob("*.bak"))}
    return tally


def without_plugin(work: Path, profile: str, cases: dict[str, Case]) -> Tally:
    user, results = User(work / "control" / PROFILES[profile]), work / f"control-{profile}"
    lay_out(user, cases, results)
    user.register(cases)
    return run(user, cases, results, patched=False)


def control(work: Path, cases: dict[str, Case], suite: str, tally: Tally) -> None:
    """Adds a fault for each case that proves nothing, unless controls.toml says why it is there."""
    rules = tomllib.loads(CONTROLS.read_text(encoding="utf-8"))[suite]
    if "left-alone" in rules:
        expected, seen = set(rules["left-alone"]), cases.keys() - tally.patched
        surprise, lack = "no patch was made", "it was patched"
    else:
        runnable = {name: case for name, case in cases.items() if "verdict" not in case}
        expected = set(rules["works-unpatched"])
        seen = runnable.keys() - without_plugin(work, "awkward", runnable).faults.keys()
        surprise, lack = "it works unpatched", "it fails unpatched"
    for name in (seen ^ expected) & cases.keys():
        tally.faults.setdefault(name, surprise if name in seen else lack)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, help="checkout or archive; omit to patch nothing")
    parser.add_argument("--cases", type=Path, default=Path(__file__).parent / "cases/cases.toml")
    parser.add_argument("--only", help="comma-separated case names")
    parser.add_argument("--profile", choices=PROFILES)
    parser.add_argument("--keep", action="store_true", help="keep the profiles and their debug.log")
    parser.add_argument("--control", action="store_true", help="also check against controls.toml")
    options = parser.parse_args()
    print_utf8()

    try:
        cases = read_cases(options.cases)
        if options.only:
            cases = {name: cases[name] for name in options.only.split(",")}
    except KeyError as name:
        parser.error(f"{options.cases} has no case {name}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    profiles = [options.profile] if options.profile else list(PROFILES)
    broken = reported = 0
    with scratch_folder(options.keep) as work:
        for profile in profiles:
            if options.plugin:
                tally = with_plugin(work, profile, cases, options.plugin)
            else:
                tally = without_plugin(work, profile, cases)
            if options.control and profile == "awkward":
                control(work, cases, options.cases.stem, tally)
            for case, why in tally.faults.items():
                print(f"FAIL {profile:8}{case}: {why}")
            broken += len(tally.faults)
            reported += len(tally.reported)
    total = len(cases) * len(profiles)
    print(f"{total - broken} of {total} cases work, of which {reported} are only reported")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
