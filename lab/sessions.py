"""Counts the cases of sessions.toml that work in a whole session of Claude Code for Windows.

    lab/run wine python lab/sessions.py --plugin . --only project-guards

Each case has its own profile and project. A mock model makes the case's tool calls.
"""

import argparse
import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

import mock_api
from plugins import copy_plugin, read_result, to_json, write
from user import CONSOLE, PROFILES, User, eventually, find_program, print_utf8, scratch_folder

# The head of sessions.toml explains the keys.
Case = dict[str, Any]


class Session:
    """One user with the plugin `p`, a trusted project, and win-hooks unless it is the control."""

    def __init__(self, work: Path, case: Case, plugin: Path | None) -> None:
        self.case, self.result = case, work / "result"
        self.user = user = User(work / PROFILES["awkward"])
        self.root, self.own = user.plugin_root("p"), user.plugin_root("win-hooks")
        write(self.root / ".claude-plugin/plugin.json", '{"name": "p", "version": "1.0.0"}')
        user.register(["p", "win-hooks"] if plugin else ["p"])
        for key, folder in {
            "plugin": self.root,
            "project": user.project,
            "home": user.home,
        }.items():
            for path, text in case.get(key, {}).items():
                write(folder / path, self.fill(text))
        if plugin:
            copy_plugin(plugin, self.own)
        if plugin and not case.get("mod", True):
            self.merge(self.own / "hooks/hooks.json", {"modules": None})
        self.merge(user.config / "settings.json", json.loads(self.fill(case.get("settings", "{}"))))
        known = {
            "hasCompletedOnboarding": True,
            "customApiKeyResponses": {"approved": [mock_api.KEY]},
            "projects": {user.project.as_posix(): {"hasTrustDialogAccepted": True}},
        }
        write(user.config / ".claude.json", to_json(known))

    @staticmethod
    def merge(file: Path, more: dict[str, Any]) -> None:
        merged = json.loads(file.read_bytes()) | more
        write(file, to_json({key: value for key, value in merged.items() if value is not None}))

    def fill(self, text: str) -> str:
        return text.replace("@OUT@", self.result.as_posix()).replace(
            "@PLUGIN@", self.root.as_posix()
        )

    def tool_call(self, call: dict[str, str]) -> mock_api.ToolCall:
        if call["tool"] == "Write":
            return "Write", {"file_path": str(self.user.project / call["with"]), "content": "x\n"}
        return call["tool"], {
            "skill" if call["tool"] == "Skill" else "command": self.fill(call["with"])
        }

    def headless(self, prompt: str, calls: list[dict[str, str]]) -> list[dict[str, Any]]:
        allowed = self.case.get("allow", "Bash,PowerShell,Skill,Write")
        return self.exchange(
            prompt, [self.tool_call(call) for call in calls], "--allowedTools", allowed
        )

    def exchange(
        self, prompt: str, calls: list[mock_api.ToolCall], *more: str
    ) -> list[dict[str, Any]]:
        """The messages of one session."""
        options = ["--output-format", "stream-json", "--verbose"]
        options += ["--debug-file", str(self.user.log), *more]
        with mock_api.serve(calls) as api:
            variables = api.variables | self.case.get("env", {})
            output = self.user.run("claude", "-p", prompt, *options, variables=variables).stdout
        return [json.loads(line) for line in output.splitlines() if line.startswith("{")]

    def interactive(self) -> None:
        """Keeps a session open in a hidden console until the case has written its lines."""
        command = [find_program("claude"), "--debug-file", str(self.user.log)]
        with mock_api.serve() as api:
            env = self.user.environment() | api.variables
            session = subprocess.Popen(
                command, cwd=self.user.project, env=env, creationflags=CONSOLE
            )
            try:
                eventually(lambda: self.written() == self.case["expect"], 40)
                # A loop of reloads would show by now.
                eventually(lambda: self.reloads() > 1, 5)
            finally:
                self.user.run("taskkill", "/f", "/t", "/pid", str(session.pid))

    def reloads(self) -> int:
        return self.user.read_log().count("refreshActivePlugins: clearing")

    def written(self) -> list[str]:
        lines = read_result(self.result)
        return sorted(set(lines)) if self.case.get("interactive") else lines

    def command(self, *arguments: str) -> str:
        if not self.own.exists():
            return ""
        launcher = str(self.own / "hooks/win-hooks.cmd")
        return self.user.run("cmd", "/d", "/c", "call", launcher, *arguments).stdout


def blocks(messages: list[dict[str, Any]]) -> list[str]:
    contents = [message["message"]["content"] for message in messages if message["type"] == "user"]
    found = [block for content in contents if isinstance(content, list) for block in content]
    return [to_json(block["content"]) for block in found if block["type"] == "tool_result"]


def converse(session: Session) -> str | None:
    case, calls = session.case, session.case.get("calls", [])
    if case.get("interactive"):
        session.interactive()
        reloads = session.reloads()
        return None if reloads == case.get("reloads", 0) else f"{reloads} reloads"
    messages = session.headless(case.get("prompt", "Go."), calls)
    answers, everything = blocks(messages), to_json(messages)
    if len(answers) != len(calls):
        return f"{len(answers)} of {len(calls)} calls were answered"
    for call, answer in zip(calls, answers, strict=True):
        if call["says"] not in answer:
            return f"{call['tool']} answered {answer[-300:]}"
    if case.get("shows", "") not in everything:
        return f"nothing shows {case['shows']}"
    if "hides" in case and case["hides"] in everything:
        return f"it shows {case['hides']}"
    return None


def fault(session: Session) -> str | None:
    case, project = session.case, session.user.project
    if not case.get("first-session"):
        session.headless("Hello.", [])
        session.result.unlink(missing_ok=True)
    if "before" in case:
        session.command(*case["before"])
    if why := converse(session):
        return why
    if session.written() != sorted(case.get("expect", [])):
        return f"wrote {session.written()}"
    given = {
        project / path: session.fill(text).encode()
        for path, text in case.get("project", {}).items()
    }
    asked = {project / call["with"] for call in case.get("calls", []) if call["tool"] == "Write"}
    if {f: f.read_bytes() for f in project.rglob("*") if f.is_file() and f not in asked} != given:
        return "the project's files changed"
    if "status-names" in case and case["status-names"] not in (status := session.command("status")):
        return f"status does not name {case['status-names']}: {status}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, help="checkout or archive; omit to repair nothing")
    parser.add_argument("--cases", type=Path, default=Path(__file__).with_name("sessions.toml"))
    parser.add_argument("--only", help="comma-separated case names")
    parser.add_argument("--keep", action="store_true", help="keep the profiles and their debug.log")
    options = parser.parse_args()
    print_utf8()
    cases: dict[str, Case] = tomllib.loads(options.cases.read_text(encoding="utf-8"))
    machine = os.environ.get("LAB_MACHINE") or "stock"
    fitting = [name for name, case in cases.items() if machine in case.get("machines", ["stock"])]
    names = options.only.split(",") if options.only else fitting
    broken = 0
    with scratch_folder(options.keep) as work:
        for number, name in enumerate(names):
            why = fault(Session(work / str(number), cases[name], options.plugin))
            if not why and cases[name].get("control"):
                unpatched = Session(work / f"{number}-control", cases[name], None)
                why = None if fault(unpatched) else "it works without win-hooks"
            if why:
                print(f"FAIL {name}: {why}")
                broken += 1
    print(f"{len(names) - broken} of {len(names)} cases work")
    return 1 if broken or not names else 0


if __name__ == "__main__":
    sys.exit(main())
