"""Writes the Python and Node cases of some files as formatters and compilers would leave them.

    python lab/rewrite.py lab/cases/styles.toml >rewritten.json

It runs outside the lab, with Black on the PATH and the packages of config/node installed.
"""

import json
import subprocess
import sys
from pathlib import Path

from plugins import Case, read_cases

PROGRAMS = Path(__file__).resolve().parents[1] / "config/node"
JAVASCRIPT = (".js", ".cjs", ".mjs")
# Narrow lines make the formatters break every call that they can.
TOOLS: dict[str, tuple[tuple[str, ...], list[str]]] = {
    "black": ((".py",), ["black", "--quiet", "--line-length=30", "-", "--stdin-filename"]),
    **{
        name: (JAVASCRIPT, ["node", str(PROGRAMS / "rewrite.cjs"), name])
        for name in ("prettier", "tsc", "esbuild")
    },
}


def rewrite(case: Case, extensions: tuple[str, ...], command: list[str]) -> Case:
    files = dict(case.get("files", {}))
    for name, text in files.items():
        # A file with CRLF is there for its line ends.
        if name.endswith(extensions) and "\r" not in text:
            done = subprocess.run(
                [*command, name], input=text.encode(), stdout=subprocess.PIPE, check=True
            )
            files[name] = done.stdout.decode()
    return {**case, "files": files}


def main() -> None:
    rewritten = {}
    for path in sys.argv[1:]:
        for name, case in read_cases(Path(path)).items():
            for tool, (extensions, command) in TOOLS.items():
                result = rewrite(case, extensions, command)
                if result["files"] != case.get("files", {}):
                    rewritten[f"{name}-{tool}"] = result
    json.dump(rewritten, sys.stdout)


if __name__ == "__main__":
    main()
