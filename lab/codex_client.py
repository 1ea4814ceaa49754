"""The real Codex for Windows, with a scratch CODEX_HOME and a mock model."""

import json
import subprocess
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from subprocess import DEVNULL, PIPE
from typing import Any

from plugins import to_json, write
from user import CONSOLE, User, remove_folder

Json = dict[str, Any]
# Without this policy, Codex downloads OpenAI's marketplace.
POLICY = Path("C:/ProgramData/OpenAI/Codex/requirements.toml")
MARKET = Path("C:/codex-market")  # the only marketplace that it allows
CONFIG = """model = "mock"
model_provider = "mock"
model_providers.mock = { name = "mock", base_url = "@API@", env_key = "MOCK_KEY" }
chatgpt_base_url = "@API@"
check_for_update_on_startup = false
analytics.enabled = false
otel.metrics_exporter = "none"
features.remote_plugin = false
features.apps = false
features.daemon_updates = false
features.mcp_lazy_stdio_startup = false
sandbox_mode = "danger-full-access"
"""
CALL = {
    "type": "function_call",
    "call_id": "1",
    "name": "exec_command",
    "arguments": '{"cmd": "echo hi"}',
}
DONE = {
    "type": "message",
    "role": "assistant",
    "content": [{"type": "output_text", "text": "Done."}],
}


class MockApi(BaseHTTPRequestHandler):
    """A stand-in for the Responses API. It asks for one shell command, then ends the turn."""

    def do_POST(self) -> None:
        called = b"function_call_output" in self.rfile.read(int(self.headers["Content-Length"]))
        item = {"type": "response.output_item.done", "item": DONE if called else CALL}
        self.send_response_only(200)
        self.end_headers()
        for event in (item, {"type": "response.completed", "response": {"id": "1"}}):
            self.wfile.write(f"data: {json.dumps(event)}\n\n".encode())


def variables(user: User) -> dict[str, str]:
    return user.environment() | {"CODEX_HOME": str(user.home / ".codex"), "MOCK_KEY": "not-a-key"}


class Codex:
    """One `codex app-server`, spoken to as Codex's own front ends do."""

    def __init__(self, user: User) -> None:
        self.process = subprocess.Popen(
            ["C:/codex/bin/codex.exe", "app-server"],
            cwd=user.project,
            env=variables(user),
            stdin=PIPE,
            stdout=PIPE,
            stderr=DEVNULL,
            bufsize=0,
            creationflags=CONSOLE,
        )
        self.seen: list[Json] = []
        self.call("initialize", clientInfo={"name": "lab", "version": "1"})

    def __enter__(self) -> "Codex":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def until(self, key: str, value: str) -> Json:
        for line in self.process.stdout or ():
            self.seen.append(json.loads(line))
            if self.seen[-1].get(key) == value:
                return self.seen[-1]
        raise AssertionError(f"Codex ended before {value}")

    def call(self, method: str, **params: object) -> Any:
        assert self.process.stdin
        self.process.stdin.write(
            json.dumps({"id": method, "method": method, "params": params}).encode() + b"\n"
        )
        answer = self.until("id", method)
        assert "result" in answer, f"Codex refused: {answer}"
        return answer["result"]

    def approve(self) -> None:
        state = {
            h["key"]: {"trusted_hash": h["currentHash"]}
            for h in self.call("hooks/list")["data"][0]["hooks"]
        }
        self.call(
            "config/batchWrite",
            edits=[{"keyPath": "hooks.state", "value": state, "mergeStrategy": "upsert"}],
        )

    def turn(self) -> list[Json]:
        """Runs one prompt in a new thread, and returns the runs of its hooks."""
        thread = self.call("thread/start")["thread"]["id"]
        self.call("turn/start", threadId=thread, input=[{"type": "text", "text": "Go."}])
        self.until("method", "turn/completed")
        self.call("mcpServerStatus/list", threadId=thread)  # waits for each server
        return [
            message["params"]["run"]
            for message in self.seen
            if message.get("method") == "hook/completed"
        ]


@contextmanager
def configured(user: User) -> Iterator[None]:
    """Writes Codex's settings, and serves its model. MARKET is empty then."""
    assert POLICY.exists(), f"{POLICY} is missing: run lab/setup"
    remove_folder(MARKET)
    with ThreadingHTTPServer(("127.0.0.1", 0), MockApi) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        write(
            user.home / ".codex/config.toml",
            CONFIG.replace("@API@", f"http://127.0.0.1:{server.server_port}"),
        )
        # Under Wine, Codex fails to make this itself.
        write(user.home / ".codex/installation_id", str(uuid.uuid4()))
        try:
            yield
        finally:
            server.shutdown()


def install(user: User) -> None:
    """Installs each plugin that lies in MARKET."""
    names = [folder.name for folder in MARKET.iterdir()]
    listing = MARKET / ".claude-plugin/marketplace.json"
    write(
        listing,
        to_json({"name": "lab", "plugins": [{"name": n, "source": f"./{n}"} for n in names]}),
    )
    with Codex(user) as codex:
        codex.call("marketplace/add", source=str(MARKET))
        for name in names:
            codex.call("plugin/install", marketplacePath=str(listing), pluginName=name)
