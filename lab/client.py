"""Checks win-hooks itself under the real Claude Code for Windows: install, commands, file watch.

    lab/run wine python lab/client.py --plugin . --archive target/win-hooks-plugin.zip

Each check has a fresh profile with a space and a non-ASCII letter in its path.
"""

import argparse
import csv
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import mock_api
from plugins import copy_plugin, read_cases, read_result, write_case, write_marketplace
from user import (
    CONSOLE,
    PROFILES,
    User,
    eventually,
    find_program,
    print_utf8,
    scratch_folder,
    wait_for_the_background,
)

FIXTURES = read_cases(Path(__file__).with_name("client.toml"))
BROKEN = "needs-repair"
SERVERS = [name for name, case in FIXTURES.items() if "servers" in case]
# What a hook, a server or a wrapper can consist of. Windows starts other programs at any time.
PLUGIN_PROGRAM = re.compile(r"(bash|cmd|env|java|node|python|sh|sleep)\.exe", re.IGNORECASE)


class Failure(Exception):
    """A check found something wrong."""


@dataclass(frozen=True)
class Trial:
    """What one check works with."""

    plugin: Path
    archive: Path
    work: Path
    user: User

    def must_run(self, program: str, *arguments: str) -> str:
        run = self.user.run(program, *arguments)
        require(run.returncode == 0, f"{program} {' '.join(arguments)} failed: {run.stdout}")
        return run.stdout

    def place(self, *names: str) -> None:
        """Lays out win-hooks and some fixtures as installed plugins."""
        copy_plugin(self.plugin, self.user.plugin_root("win-hooks"))
        for name in names:
            write_case(self.user.plugin_root(name), name, FIXTURES[name], self.work / name)
        self.user.register([*names, "win-hooks"])

    def add_git_marketplace(self, folder: Path) -> None:
        """`marketplace add` refuses file://, so Git maps an https address to the folder."""
        address = f"https://git.example.test/{folder.name}.git"
        with (self.user.home / ".gitconfig").open("a", encoding="utf-8") as config:
            config.write("[core]\nautocrlf = true\n[user]\nname = Ann\nemail = ann@example.test\n")
            config.write(f'[url "file:///{folder.as_posix()}"]\ninsteadOf = {address}\n')
        for arguments in (["init"], ["add", "."], ["commit", "--message", "Publish"]):
            self.must_run("git", "-C", str(folder), *arguments)
        self.must_run("claude", "plugin", "marketplace", "add", address)

    def offer_broken_plugin(self) -> None:
        market = self.work / "market"
        write_case(market / BROKEN, BROKEN, FIXTURES[BROKEN], self.work / BROKEN)
        write_marketplace(market, {BROKEN: f"./{BROKEN}"})
        self.add_git_marketplace(market)

    def install(self, plugin_id: str) -> None:
        self.must_run("claude", "plugin", "install", plugin_id)

    def declaration(self) -> bytes:
        return (self.user.plugin_root(BROKEN) / "hooks/hooks.json").read_bytes()

    def hook_works_at_start(self) -> bool:
        (self.work / BROKEN).unlink(missing_ok=True)
        self.user.start()
        return read_result(self.work / BROKEN) == ["ok"]

    def processes(self) -> set[str]:
        """The name and id of each running process that could belong to a plugin."""
        rows = csv.reader(self.must_run("tasklist", "/fo", "csv", "/nh").splitlines())
        found = {f"{row[0]} {row[1]}" for row in rows if row and PLUGIN_PROGRAM.fullmatch(row[0])}
        require(bool(found), "tasklist does not even show this Python")
        return found

    def require_no_process_but(self, before: set[str], seconds: float) -> None:
        if not eventually(lambda: self.processes() <= before, seconds):
            raise Failure(f"still running: {', '.join(sorted(self.processes() - before))}")

    def require_repair(self) -> None:
        require(self.hook_works_at_start(), "the hook fails at the first start")
        require(b"_hooks/run-hook.cmd" in self.declaration(), "the hook was not patched")
        require(self.hook_works_at_start(), "the hook fails at the second start")

    def require_in_prompt(self, command: str, pattern: str) -> None:
        with mock_api.serve() as api:
            self.user.prompt(command, api.variables)
        prompt = api.prompt()
        typed = prompt[max(prompt.find(command.split()[0]), 0) :]
        require(bool(re.search(pattern, prompt)), f"{command} gave no {pattern}: {typed[:2000]}")


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Failure(otherwise)


def validate(trial: Trial) -> None:
    folder = trial.work / "win-hooks"
    copy_plugin(trial.plugin, folder)
    for manifest in ("marketplace.json", "plugin.json"):
        trial.must_run("claude", "plugin", "validate", str(folder / ".claude-plugin" / manifest))
    said = trial.must_run("claude", "plugin", "validate", str(folder), "--profile", "directory")
    require("warning" not in said, f"the plugin directory would warn: {said}")


def mod_tests(trial: Trial) -> None:
    copy_plugin(trial.plugin, trial.work / "win-hooks")
    said = trial.must_run("claude", "plugin", "test", str(trial.work / "win-hooks"))
    require(bool(re.search(r"\b[1-9]\d* pass", said)), f"no test of the mod ran: {said}")


def install_from_git(trial: Trial) -> None:
    copy_plugin(trial.plugin, trial.work / "win-hooks")
    trial.add_git_marketplace(trial.work / "win-hooks")
    trial.install("win-hooks@win-hooks")
    trial.offer_broken_plugin()
    trial.install(f"{BROKEN}@lab")
    trial.require_repair()


def install_from_zip(trial: Trial) -> None:
    folder = trial.user.home / "Downloads/win-hooks"
    copy_plugin(trial.archive, folder)
    trial.must_run("claude", "plugin", "marketplace", "add", str(folder))
    trial.install("win-hooks@win-hooks")
    trial.offer_broken_plugin()
    trial.install(f"{BROKEN}@lab")
    trial.require_repair()


def slash_commands(trial: Trial) -> None:
    trial.place(BROKEN)
    original = trial.declaration()
    trial.require_repair()
    trial.require_in_prompt("/win-hooks:status", f"{BROKEN}@lab.*patched")
    trial.require_in_prompt("/win-hooks:path /c/it's/a $b", re.escape(r"C:\it's\a $b"))

    with mock_api.serve() as api:
        restored = trial.user.run("claude", "-p", "/win-hooks:restore", variables=api.variables)
    require(BROKEN in restored.stdout, f"restore said: {restored.stdout}")
    require(
        not api.requests, "restore led to a turn, whose hooks would name wrappers that are gone"
    )
    require(not trial.hook_works_at_start(), "the broken hook works after restore")
    require(trial.declaration() == original, "restore did not last until after the next start")

    trial.require_in_prompt("/win-hooks:fix", BROKEN)
    require(trial.hook_works_at_start(), "the hook still fails after fix")

    trial.require_in_prompt("/win-hooks:explain jq", "Neither Windows nor Git Bash has jq")
    trial.require_in_prompt(f"/win-hooks:ignore {BROKEN}", f"Ignored\\s+{BROKEN}@lab")
    require(not trial.hook_works_at_start(), "an ignored plugin is still repaired")


@contextmanager
def open_session(user: User) -> Iterator[None]:
    """A session that has answered one prompt, and waits for the next."""
    user.log.unlink(missing_ok=True)
    transcript = user.home / "session.jsonl"
    command = [find_program("claude"), "--debug-file", str(user.log), "-p", "--verbose"]
    command += ["--input-format", "stream-json", "--output-format", "stream-json"]
    prompt = {"type": "user", "message": {"role": "user", "content": "Go."}}
    with mock_api.serve() as api, transcript.open("wb") as output:
        session = subprocess.Popen(
            command,
            cwd=user.project,
            env=user.environment() | api.variables,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            creationflags=CONSOLE,
        )
        try:
            assert session.stdin
            session.stdin.write(json.dumps(prompt).encode() + b"\n")
            session.stdin.flush()
            require(eventually(lambda: bool(api.requests), 120), "the session did not start")
            yield
            session.communicate(timeout=120)
        finally:
            session.kill()


def file_watch(trial: Trial) -> None:
    user = trial.user
    trial.offer_broken_plugin()
    copy_plugin(trial.plugin, trial.work / "win-hooks")
    trial.must_run("claude", "plugin", "marketplace", "add", str(trial.work / "win-hooks"))
    trial.install("win-hooks@win-hooks")
    user.start()
    before = trial.processes()
    with open_session(user):
        # A run that is still going could make the repair too, and hide a dead watch.
        trial.require_no_process_but(before, 120)
        trial.install(f"{BROKEN}@lab")
        declared = json.dumps(FIXTURES[BROKEN]["hooks"][0]).encode()
        repaired = eventually(lambda: declared not in trial.declaration(), 60)
        require(repaired, "the plugin was not patched during the session")
    require(trial.hook_works_at_start(), "the hook fails at the first start after its install")


def servers_end(trial: Trial) -> None:
    trial.place(*SERVERS)
    trial.user.start()
    wait_for_the_background()
    before = trial.processes()
    listing = trial.user.list_servers()
    for name in SERVERS:
        require(read_result(trial.work / name) == ["ok"], f"{name} did not start: {listing}")
    trial.require_no_process_but(before, 10)


CHECKS = {
    check.__name__.replace("_", "-"): check
    for check in (
        validate,
        mod_tests,
        install_from_git,
        install_from_zip,
        slash_commands,
        file_watch,
        servers_end,
    )
}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, required=True, help="win-hooks checkout")
    parser.add_argument("--archive", type=Path, required=True, help="the zip to install from")
    parser.add_argument("--keep", action="store_true", help="keep the profiles and their debug.log")
    parser.add_argument("--only", default=",".join(CHECKS), help="default: %(default)s")
    options = parser.parse_args()
    print_utf8()
    names = options.only.split(",")
    if unknown := set(names) - CHECKS.keys():
        parser.error(f"no such check: {', '.join(sorted(unknown))}")

    failed = 0
    for name in names:
        with scratch_folder(options.keep) as work:
            user = User(work / PROFILES["awkward"])
            try:
                CHECKS[name](Trial(options.plugin, options.archive, work, user))
            except (Failure, OSError, subprocess.TimeoutExpired) as failure:
                print(f"FAIL {name}: {failure}")
                failed += 1
    print(f"{len(names) - failed} of {len(names)} checks pass")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
