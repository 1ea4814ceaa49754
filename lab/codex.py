"""Checks win-hooks under the real Codex for Windows: cases.toml, approvals, and its own install.

    lab/run wine python lab/codex.py --plugin .

Each check installs plugins in a fresh profile, and approves hooks as a user does in /hooks.
"""

import argparse
import json
import re
import sys
from functools import partial
from pathlib import Path

from codex_client import MARKET, Codex, Json, configured, install, variables
from plugins import Case, copy_plugin, read_cases, read_result, write_case
from user import PROFILES, User, run_checks

CASES = read_cases(Path(__file__).parent / "cases/cases.toml")
# Codex loads the declaration of this case on no system.
NEVER_LOADED = {"declared-in-manifest"}
REFUSAL = {
    "hookEventName": "PreToolUse",
    "permissionDecision": "deny",
    "permissionDecisionReason": "no",
}
GUARDS: dict[str, Case] = {
    "works": {
        "event": "PreToolUse",
        "hooks": ['node "${PLUGIN_ROOT}/a.js"', "python3 ${PLUGIN_ROOT}/b.py"],
        "files": {"a.js": "console.error('no'); process.exit(2)", "b.py": ""},
    },
    "exits": {
        "event": "PreToolUse",
        "hooks": ['"${PLUGIN_ROOT}/a.sh"'],
        "files": {"a.sh": "#!/bin/bash\necho no >&2\nexit 2\n"},
    },
    "refuses": {
        "event": "PreToolUse",
        "hooks": ["python3 ${PLUGIN_ROOT}/a.py"],
        "files": {
            "a.py": f"import fcntl, json\nprint(json.dumps({{'hookSpecificOutput': {REFUSAL}}}))\n"
        },
    },
}


def win_hooks(user: User, plugin: Path, *words: str) -> str:
    launcher = str(plugin.resolve() / "hooks/win-hooks.cmd")
    return user.run("cmd", "/d", "/c", "call", launcher, *words, variables=variables(user)).stdout


def exit_codes(runs: list[Json], name: str) -> list[int]:
    def code(run: Json) -> int:
        said = re.search(r"exited with code (-?\d+)", json.dumps(run["entries"]))
        return {"completed": 0, "blocked": 2}.get(run["status"], int(said[1]) if said else -1)

    return sorted(
        code(run) for run in runs if f"/cache/lab/{name}/" in Path(run["sourcePath"]).as_posix()
    )


def lay_out(user: User, cases: dict[str, Case], results: Path) -> None:
    for name, case in cases.items():
        write_case(MARKET / name, name, case, results / name)
    install(user)


def turn(user: User, approve: bool) -> list[Json]:
    with Codex(user) as codex:
        if approve:
            codex.approve()
        return codex.turn()


def cases_work(plugin: Path, work: Path) -> None:
    user = User(work / PROFILES["awkward"])
    cases = {name: case for name, case in CASES.items() if name not in NEVER_LOADED}
    with configured(user):
        lay_out(user, cases, work)
        win_hooks(user, plugin, "fix")
        runs = turn(user, approve=True)
    wrong = [
        name
        for name, case in cases.items()
        if read_result(work / name) != sorted(case.get("expect", ["ok"]))
        or exit_codes(runs, name) != sorted(case.get("status", [0] * len(case["hooks"])))
    ]
    assert not wrong, f"these fail: {', '.join(wrong)}"


def guards_block(plugin: Path, work: Path) -> None:
    user = User(work / PROFILES["awkward"])

    def files() -> dict[Path, bytes]:
        found = (user.home / ".codex/plugins/cache").rglob("*")
        return {file: file.read_bytes() for file in found if file.is_file()}

    with configured(user):
        lay_out(user, GUARDS, work)
        pristine = files()
        turn(user, approve=True)
        said = win_hooks(user, plugin, "fix")
        assert "fix --plugin works@lab" in said, said
        assert 2 in exit_codes(turn(user, approve=False), "works"), "fix turned a guard off"
        # The second turn shows that running a hook has changed no file that Codex hashes.
        for approve in True, False:
            runs = turn(user, approve)
            assert exit_codes(runs, "exits") == exit_codes(runs, "refuses") == [2], runs
        assert "until you restart" not in (said := win_hooks(user, plugin, "status")), said
        win_hooks(user, plugin, "restore")
        assert files() == pristine, "restore left other bytes"


def it_installs_with_its_skill(plugin: Path, work: Path) -> None:
    user = User(work / PROFILES["awkward"])
    with configured(user):
        copy_plugin(plugin, MARKET / "win-hooks")
        install(user)
        with Codex(user) as codex:
            hooks, skills = codex.call("hooks/list")["data"][0], codex.call("skills/list")
    assert not (hooks["hooks"] or hooks["errors"] or hooks["warnings"]), hooks
    assert "repair-hooks" in json.dumps(skills), skills


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, required=True, help="win-hooks checkout")
    plugin = parser.parse_args().plugin
    checks = (cases_work, guards_block, it_installs_with_its_skill)
    return run_checks({check.__name__: partial(check, plugin) for check in checks})


if __name__ == "__main__":
    sys.exit(main())
