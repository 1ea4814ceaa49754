"""A stand-in for the Messages API on loopback. It makes Claude Code call a fixed list of tools."""

import json
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

KEY = "not-a-key"
Json = dict[str, Any]
ToolCall = tuple[str, Json]


@dataclass(frozen=True)
class Api:
    """A running server: the variables that point Claude Code at it, and what it was sent when."""

    variables: dict[str, str]
    requests: list[Json]
    times: list[float]

    def prompt(self) -> str:
        """All the text that the model would have read."""
        blocks = (block for request in self.requests for block in content(request))
        return "\n".join(block["text"] for block in blocks if block["type"] == "text")


def content(request: Json) -> Iterator[Json]:
    for message in request.get("messages", []):
        if isinstance(message["content"], str):
            yield {"type": "text", "text": message["content"]}
        else:
            yield from message["content"]


def reply(request: Json, calls: Sequence[ToolCall]) -> list[Json]:
    """The stream of events for the next call, or for a closing word when all have been made."""
    made = sum(block["type"] == "tool_use" for block in content(request))
    block: Json
    if request.get("tools") and made < len(calls):
        name, arguments = calls[made]
        block = {"type": "tool_use", "id": f"toolu_{made:024}", "name": name, "input": {}}
        delta = {"type": "input_json_delta", "partial_json": json.dumps(arguments)}
        stop = "tool_use"
    else:
        block = {"type": "text", "text": ""}
        delta = {"type": "text_delta", "text": "Done."}
        stop = "end_turn"
    usage = {"input_tokens": 1, "output_tokens": 1}
    message: Json = {
        "id": f"msg_{made}",
        "type": "message",
        "role": "assistant",
        "model": request.get("model"),
        "content": [],
        "usage": usage,
    }
    return [
        {"type": "message_start", "message": message},
        {"type": "content_block_start", "index": 0, "content_block": block},
        {"type": "content_block_delta", "index": 0, "delta": delta},
        {"type": "content_block_stop", "index": 0},
        {"type": "message_delta", "delta": {"stop_reason": stop}, "usage": usage},
        {"type": "message_stop"},
    ]


@contextmanager
def serve(calls: Sequence[ToolCall] = ()) -> Iterator[Api]:
    requests: list[Json] = []
    times: list[float] = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            requests.append(request)
            times.append(time.perf_counter())
            events = reply(request, calls)
            body = "".join(f"event: {e['type']}\ndata: {json.dumps(e)}\n\n" for e in events)
            self.send_response(200)
            self.send_header("Content-Type", "text/event-stream")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        try:
            yield Api({"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": KEY}, requests, times)
        finally:
            server.shutdown()
