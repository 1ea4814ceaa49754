"""Writes plugins to disk: those that case files describe, and win-hooks itself."""

import json
import shutil
import tomllib
from pathlib import Path
from typing import Any, TypedDict

# docs/checks.md explains the keys of a case, and timed.toml the last four.
Case = TypedDict(
    "Case",
    {
        "hooks": list[str | dict[str, Any]],
        "event": str,
        "declare": str,
        "bom": bool,
        "servers": dict[str, Any],
        "files": dict[str, str],
        "expect": list[str],
        "status": list[int],
        "verdict": str,
        "may-report": bool,
        "baseline": str,
        "content": int,
        "limit": float,
        "patched-status": int,
    },
    total=False,
)

DEFAULT_DECLARATION = "hooks/hooks.json"
NOT_SHIPPED = (".git", "target", "node_modules", "__pycache__", ".mypy_cache", ".ruff_cache")


def read_cases(path: Path) -> dict[str, Case]:
    """Raises ValueError for a file that would check less than its author meant."""
    text = path.read_text(encoding="utf-8")
    cases: dict[str, Case] = json.loads(text) if path.suffix == ".json" else tomllib.loads(text)
    if not cases:
        raise ValueError(f"{path} has no cases")
    for name, case in cases.items():
        if unknown := case.keys() - Case.__optional_keys__:
            raise ValueError(f"{path}: {name} has unknown keys: {', '.join(sorted(unknown))}")
    return cases


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8", newline="")


def to_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False)


def write_case(root: Path, name: str, case: Case, result: Path) -> None:
    handlers = [
        {"type": "command", **({"command": hook} if isinstance(hook, str) else hook)}
        for hook in case.get("hooks", [])
    ]
    events = {case.get("event", "SessionStart"): [{"hooks": handlers}]}
    manifest: dict[str, object] = {"name": name, "version": "1.0.0"}
    files = dict(case.get("files", {}))
    declare = case.get("declare", DEFAULT_DECLARATION)
    if "servers" in case:
        files[".mcp.json"] = to_json({"mcpServers": case["servers"]})
    if declare == "manifest":
        manifest["hooks"] = events
    elif handlers:
        files[declare] = ("\ufeff" if case.get("bom") else "") + to_json({"hooks": events})
        if declare != DEFAULT_DECLARATION:
            manifest["hooks"] = "./" + declare
    files[".claude-plugin/plugin.json"] = to_json(manifest)
    for path, text in files.items():
        write(root / path, text.replace("@OUT@", result.as_posix()))


def read_result(result: Path) -> list[str]:
    """The lines that a case wrote to @OUT@, sorted."""
    return sorted(result.read_text("utf-8", "replace").splitlines()) if result.exists() else []


def write_marketplace(root: Path, sources: dict[str, object]) -> None:
    entries = [{"name": name, "source": source} for name, source in sources.items()]
    marketplace = {"name": "lab", "owner": {"name": "lab"}, "plugins": entries}
    write(root / ".claude-plugin/marketplace.json", to_json(marketplace))


def copy_plugin(source: Path, root: Path) -> None:
    """Copies win-hooks from a checkout or from one of its archives."""
    if source.is_file():
        shutil.unpack_archive(source, root)
    else:
        shutil.copytree(source, root, ignore=shutil.ignore_patterns(*NOT_SHIPPED))
