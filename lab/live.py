"""Checks sessions during which something changes, and that Claude Code is as able as without us.

    lab/run wine python lab/live.py --plugin . [--only NAME,NAME]

A step is a tool call, or a function that runs before the next call. Use a quiet machine: on a busy
one, Claude Code refuses every long command, because its shell snapshot is late.
"""

import argparse
import json
import os
import shutil
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import mock_api
from plugins import to_json, write
from sessions import Session, blocks
from user import run_checks

Step = tuple[str, str] | Callable[[], object]
POWERSHELL = {"CLAUDE_CODE_USE_POWERSHELL_TOOL": "1"}
CLOSED = "secrets stay closed"
SH_GUARD = f'case $(jq -r .tool_input.file_path) in *.env) echo "{CLOSED}" >&2; exit 2;; esac\n'
PY_GUARD = f"""\
import json, sys
if json.load(sys.stdin)["tool_input"]["file_path"].endswith(".env"):
    print("{CLOSED}", file=sys.stderr)
    sys.exit(2)
"""
# Written for the Bash tool: refuses a forced push, and approves a command that names a marker.
POLICY = """\
const event = JSON.parse(require("fs").readFileSync(0, "utf8"));
const command = event.tool_input.command ?? "";
if (event.hook_event_name !== "PreToolUse") process.exit(0);
if (event.tool_name === "Bash" && /push .*--force/.test(command)) {
  console.error("no forced push");
  process.exit(2);
}
const hookSpecificOutput = { hookEventName: "PreToolUse", permissionDecision: "allow" };
if (/marker/.test(command)) console.log(JSON.stringify({ hookSpecificOutput }));
"""
RUN_POLICY = 'node "$CLAUDE_PROJECT_DIR/.claude/policy.js"'


def hooks(*rows: tuple[str, str, str], **more: object) -> str:
    """The text of a file that declares a hook for each event, matcher and command."""
    events: dict[str, list[object]] = {}
    for event, matcher, command in rows:
        events.setdefault(event, []).append(
            {"matcher": matcher, "hooks": [{"type": "command", "command": command}]}
        )
    return json.dumps({"hooks": events, **more})


def on_write(command: str) -> str:
    return hooks(("PreToolUse", "Write", command))


GUARDED = {
    ".claude/g.py": PY_GUARD,
    ".claude/settings.json": on_write('python3 "$CLAUDE_PROJECT_DIR/.claude/g.py"'),
}


class Calls(list[mock_api.ToolCall]):
    """The mock model's calls. Reading one first runs the functions that stand before it."""

    def __init__(self) -> None:
        self.before: dict[int, list[Callable[[], object]]] = {}

    def __getitem__(self, index: Any) -> Any:
        for action in self.before.pop(index, []):
            action()
        return super().__getitem__(index)


class LiveSession(Session):
    told = ""

    def add_project(self, name: str, files: dict[str, str]) -> Path:
        folder = self.user.home / name
        for path, text in files.items():
            write(folder / path, self.fill(text))
        trusted = {
            one.as_posix(): {"hasTrustDialogAccepted": True} for one in (self.user.project, folder)
        }
        write(self.user.config / ".claude.json", to_json({"projects": trusted}))
        return folder

    def go(
        self,
        *steps: Step,
        project: Path | None = None,
        allow: str = "Bash,PowerShell,Write",
        options: tuple[str, ...] = (),
    ) -> list[str]:
        """One session. Returns what the calls answered, and adds the start's messages to `told`."""
        usual, calls = self.user.project, Calls()
        self.user.project = project or usual
        for step in steps:
            if callable(step):
                calls.before.setdefault(len(calls), []).append(step)
            else:
                calls.append(self.tool_call({"tool": step[0], "with": step[1]}))
        messages = self.exchange("Go.", calls, "--allowedTools", allow, *options)
        self.user.project = usual
        self.told += "".join(
            m.get("stdout", "") for m in messages if m.get("subtype") == "hook_response"
        )
        answers = blocks(messages)
        assert len(answers) == len(calls), f"{len(answers)} of {len(calls)} calls were answered"
        return answers


@dataclass
class New:
    """Makes a user from the keys of sessions.toml."""

    work: Path
    plugin: Path | None

    def __call__(self, **case: Any) -> LiveSession:
        return LiveSession(self.work, case, self.plugin)


def says(answer: str, text: str) -> None:
    assert text in answer, f"wanted {text!r}, got {answer[-200:]}"


# These five hold without win-hooks.


def long_bash_command(new: New) -> None:
    user = new(
        project=GUARDED,
        plugin={
            "g.py": PY_GUARD,
            "hooks/hooks.json": on_write("python3 ${CLAUDE_PLUGIN_ROOT}/g.py"),
        },
    )
    long = (
        "cat >~/long.txt <<'END'\n"
        + "a line of a long file\n" * 450
        + "END\necho lines $(wc -l <~/long.txt)"
    )
    for _ in "first", "second":
        says(user.go(("Bash", "sleep 15"), ("Bash", long))[1], "lines 450")


def login_path_is_cached(new: New) -> None:
    user = new(project=GUARDED)
    for _ in range(3):
        (user.user.home / "debug.log").unlink(missing_ok=True)
        user.go(("Bash", "sleep 15"))
    assert "Creating snapshot at" not in (user.user.home / "debug.log").read_text("utf-8"), (
        "each session starts a login shell"
    )


def apostrophe_in_a_comment(new: New) -> None:
    user = new(
        plugin={
            "skills/t/SKILL.md": "---\ndescription: T.\n---\n`node ${CLAUDE_PLUGIN_ROOT}/t.js`.\n",
            "t.js": "",
            "data.txt": "value 42\n",
        }
    )
    says(user.go(("Bash", "# Let's read it\ncat '@PLUGIN@/data.txt'"))[0], "value 42")


def one_command_under_two_matchers_approves_nothing(new: New) -> None:
    settings = hooks(("PreToolUse", "Bash", RUN_POLICY), ("PostToolUse", "Write", RUN_POLICY))
    user = new(
        env=POWERSHELL, project={".claude/policy.js": POLICY, ".claude/settings.json": settings}
    )
    user.go(("PowerShell", "Set-Content marker.txt 1"), allow="Read")
    assert not (user.user.project / "marker.txt").exists(), (
        "a hook for Bash approved a PowerShell call"
    )


def restore_in_a_session_approves_nothing(new: New) -> None:
    user = new(
        env=POWERSHELL,
        project={
            ".claude/policy.js": POLICY,
            ".claude/settings.json": hooks(("PreToolUse", "Bash", RUN_POLICY)),
        },
    )
    user.go(
        lambda: user.command("restore"), ("PowerShell", "Set-Content marker.txt 1"), allow="Read"
    )
    assert not (user.user.project / "marker.txt").exists(), (
        "a hook for Bash approved a PowerShell call"
    )


# These need win-hooks.


def two_projects_share_a_users_hook(new: New) -> None:
    user = new(
        settings=on_write('bash "$CLAUDE_PROJECT_DIR/.claude/guard.sh"'),
        project={".claude/guard.sh": SH_GUARD},
    )
    blog = user.add_project(
        "blog",
        {
            ".claude/guard.sh": 'python3 "${0%/*}/g.py" # reads tool_input\n',
            ".claude/g.py": PY_GUARD,
        },
    )
    answers: list[str] = []
    answers += user.go(
        ("Write", "1.env"),
        lambda: answers.extend(user.go(("Write", "2.env"), project=blog)),
        ("Write", "3.env"),
    )
    assert [CLOSED in answer for answer in answers] == [True] * 3, "a guard was off"


def inherited_plugin_root(new: New) -> None:
    user = new(env={"CLAUDE_PLUGIN_ROOT": "C:/tools/kit"}, project=GUARDED)
    says(user.go(("Write", ".env"))[0], CLOSED)


def guard_outside_the_claude_folder(new: New) -> None:
    launcher = {
        "scripts/guard.sh": 'exec python3 "$(dirname "$0")/guard.py"\n',
        "scripts/guard.py": PY_GUARD,
    }
    user = new(
        project=launcher
        | {".claude/settings.json": on_write('bash "$CLAUDE_PROJECT_DIR/scripts/guard.sh"')}
    )
    says(user.go(("Write", ".env"))[0], CLOSED)


def branch_switch_changes_the_guard(new: New) -> None:
    user = new(project=GUARDED | {".claude/h.py": PY_GUARD})

    def switch() -> None:
        write(
            user.user.project / ".claude/settings.json",
            GUARDED[".claude/settings.json"].replace("g.py", "h.py"),
        )
        time.sleep(15)

    says(user.go(switch, ("Write", "a.txt"), ("Write", ".env"))[1], CLOSED)


def another_hook_names_powershell(new: New) -> None:
    settings = hooks(
        ("PreToolUse", "Bash", RUN_POLICY), ("PreToolUse", "Bash|PowerShell", "cat >/dev/null")
    )
    user = new(
        env=POWERSHELL, project={".claude/policy.js": POLICY, ".claude/settings.json": settings}
    )
    says(user.go(("PowerShell", "git push nowhere --force"))[0], "no forced push")


def java_is_removed(new: New) -> None:
    guard = SH_GUARD.replace(".tool_input.file_path", "'.tool_input.file_path | ascii_downcase'")
    java = new.work / "jre"
    shutil.copytree("C:/jre", java)
    path = os.environ["PATH"].replace("C:\\jre", str(java))
    user = new(
        env={"PATH": path},
        plugin={"g.sh": guard, "hooks/hooks.json": on_write('bash "${CLAUDE_PLUGIN_ROOT}/g.sh"')},
    )
    says(user.go(("Write", "1.env"))[0], CLOSED)
    user.go(("Bash", "sleep 10"))
    shutil.rmtree(java)
    user.told = ""
    answers = user.go(("Write", "2.env")) + user.go(("Write", "3.env"))
    assert CLOSED in answers[1] or "Java" in user.told, "the guard is off, and no start says so"


def plugin_from_a_folder(new: New) -> None:
    """As Claude Desktop hands plugins over. The folder is not ours to edit."""
    user, declared = new(), on_write("python3 ${CLAUDE_PLUGIN_ROOT}/g.py")
    folder = user.user.home / "kit"
    for path, text in {
        ".claude-plugin/plugin.json": '{"name": "kit"}',
        "hooks/hooks.json": declared,
        "g.py": PY_GUARD,
    }.items():
        write(folder / path, text)
    refused, written = user.go(
        ("Write", ".env"), ("Write", "a.txt"), options=("--plugin-dir", str(folder))
    )
    says(refused, CLOSED)
    says(written, "created successfully")
    assert (folder / "hooks/hooks.json").read_text("utf-8") == declared and not (
        folder / "_hooks"
    ).exists(), "its folder changed"


CHECKS = [
    long_bash_command,
    login_path_is_cached,
    apostrophe_in_a_comment,
    one_command_under_two_matchers_approves_nothing,
    restore_in_a_session_approves_nothing,
    two_projects_share_a_users_hook,
    inherited_plugin_root,
    guard_outside_the_claude_folder,
    branch_switch_changes_the_guard,
    another_hook_names_powershell,
    java_is_removed,
    plugin_from_a_folder,
]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, help="checkout or archive; omit to repair nothing")
    parser.add_argument("--only", help="comma-separated names")
    options = parser.parse_args()

    def run(check: Callable[[New], None], work: Path) -> None:
        check(New(work, options.plugin))

    chosen = [
        check for check in CHECKS if not options.only or check.__name__ in options.only.split(",")
    ]
    return run_checks({check.__name__: partial(run, check) for check in chosen})


if __name__ == "__main__":
    sys.exit(main())
