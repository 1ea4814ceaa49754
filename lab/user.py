"""A throwaway Windows user, and the real Claude Code started as that user."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from plugins import to_json, write, write_marketplace

PROFILES = {"plain": "ann", "awkward": "Ann Müller (Work)"}
# Gives a process a hidden console. Under Wine, PowerShell does nothing without one.
CONSOLE = subprocess.CREATE_NO_WINDOW


class User:
    def __init__(self, home: Path) -> None:
        self.home = home
        self.config = home / ".claude"
        self.project = home / "작업"
        self.log = home / "debug.log"
        self.project.mkdir(parents=True)

    def environment(self) -> dict[str, str]:
        return {
            # Wine needs LANG, but Windows sets none.
            **{name: value for name, value in os.environ.items() if name != "LANG"},
            "USERPROFILE": str(self.home),
            "HOME": str(self.home),
            "CLAUDE_CONFIG_DIR": str(self.config),
            "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC": "1",
            # Claude Code gives a server 30 s to start. Under Wine, npx alone needs 15 to 25.
            "MCP_TIMEOUT": "300000",
        }

    def plugin_root(self, name: str) -> Path:
        return self.config / "plugins/cache/lab" / name / "1.0.0"

    def register(self, names: Iterable[str]) -> None:
        """Records plugins as Claude Code does after installing them from a git marketplace."""
        roots = {name: self.plugin_root(name) for name in names}
        market = self.config / "plugins/marketplaces/lab"
        write_marketplace(market, {n: {"source": "github", "repo": f"example/{n}"} for n in roots})
        known = {
            "source": {"source": "github", "repo": "example/lab"},
            "installLocation": str(market),
            "lastUpdated": "2026-01-01T00:00:00.000Z",
        }
        installed = {
            f"{name}@lab": [{"scope": "user", "installPath": str(root), "version": "1.0.0"}]
            for name, root in roots.items()
        }
        for path, content in {
            "plugins/known_marketplaces.json": {"lab": known},
            "plugins/installed_plugins.json": {"version": 2, "plugins": installed},
            "settings.json": {"enabledPlugins": dict.fromkeys(installed, True)},
        }.items():
            write(self.config / path, to_json(content))

    def run(
        self, program: str, *arguments: str, variables: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[str]:
        """Runs a program in the project. Its output goes to a file, because a process that it
        leaves behind would keep a pipe open."""
        command = [find_program(program), *arguments]
        with tempfile.TemporaryFile(dir=self.home.parent) as output:
            status = subprocess.run(
                command,
                cwd=self.project,
                env={**self.environment(), **(variables or {})},
                input=b"",
                stdout=output,
                stderr=output,
                timeout=600,
                creationflags=CONSOLE,
            ).returncode
            output.seek(0)
            text = output.read().decode(errors="replace")
        return subprocess.CompletedProcess(command, status, text)

    def start(self) -> str:
        """Fires SessionStart, waits for all its handlers, and returns the debug log."""
        self.log.unlink(missing_ok=True)
        self.run("claude", "--debug-file", str(self.log), "--init-only")
        return self.read_log()

    def prompt(self, text: str, api: Mapping[str, str]) -> str:
        """Runs a session of one prompt, and returns the debug log."""
        self.log.unlink(missing_ok=True)
        self.run("claude", "--debug-file", str(self.log), "-p", text, variables=api)
        return self.read_log()

    def list_servers(self) -> str:
        """Starts each MCP server, waits for its answer, and ends it."""
        trusted = {self.project.as_posix(): {"hasTrustDialogAccepted": True}}
        write(self.config / ".claude.json", to_json({"projects": trusted}))
        return self.run("claude", "mcp", "list").stdout

    def read_log(self) -> str:
        return self.log.read_text(encoding="utf-8", errors="replace")


def wait_for_the_background() -> None:
    """Waits for the Java that a start leaves behind to lint and to probe."""

    def java_runs() -> bool:
        listing = subprocess.run(
            ["tasklist"], input=b"", capture_output=True, creationflags=CONSOLE
        )
        return b"java.exe" in listing.stdout

    eventually(lambda: not java_runs(), 120)


def run_checks(checks: Mapping[str, Callable[[Path], None]]) -> int:
    """Gives each check a scratch folder, prints those that fail, and returns the exit code."""
    print_utf8()
    failed = 0
    for name, check in checks.items():
        with scratch_folder() as work:
            try:
                check(work)
            except (AssertionError, OSError, subprocess.TimeoutExpired) as why:
                print(f"FAIL {name}: {why}")
                failed += 1
    print(f"{len(checks) - failed} of {len(checks)} checks pass")
    return 1 if failed or not checks else 0


def eventually(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.5)
    return True


def find_program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        raise FileNotFoundError(f"{name} is not on the PATH")
    return path


@contextmanager
def scratch_folder(keep: bool = False) -> Iterator[Path]:
    """A folder directly under C:, whose path is short and has no space."""
    folder = Path(tempfile.mkdtemp(prefix="lab-", dir="C:\\"))
    try:
        yield folder
    finally:
        if keep:
            print(f"kept {folder}")
        else:
            remove_folder(folder)


def remove_folder(folder: Path) -> None:
    """Removes what it can. Windows refuses to delete a read-only file, such as an object of Git."""
    shutil.rmtree(folder, ignore_errors=True)
    for path in folder.rglob("*"):
        with suppress(OSError):
            path.chmod(0o700)
    shutil.rmtree(folder, ignore_errors=True)


def print_utf8() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n", line_buffering=True)
