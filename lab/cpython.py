"""Checks that the Python layer is invisible to libraries, by CPython's own tests.

    lab/run wine python lab/cpython.py --plugin . [--quick] [MODULE...]

A plugin's hook runs each module's tests, unpatched and patched. Every test must end alike, whether
it passes under Wine or not.
"""

import argparse
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from plugins import Case, write_case
from user import CONSOLE, User, print_utf8, scratch_folder

BASH = r"C:\Program Files\Git\bin\bash.exe"
QUICK = ["copy", "glob", "shutil", "tempfile"]
OTHERS = [
    "ntpath",
    "pathlib",
    "os",
    "subprocess",
    "io",
    "inspect",
    "logging",
    "importlib",
    "asyncio.test_subprocess",
]
SECONDS_PER_MODULE = 240
HOOK: Case = {
    "hooks": ['python "${CLAUDE_PLUGIN_ROOT}/run.py" "$MODULE" "$RESULT"'],
    "files": {"run.py": Path(__file__).with_name("cpython_hook.py").read_text(encoding="utf-8")},
}


def run(user: User, module: str, folder: Path) -> dict[str, str]:
    """How each test ended. A test that hangs or crashes ends the list."""
    root, result = user.plugin_root("p"), folder / "result"
    hooks = json.loads((root / "hooks/hooks.json").read_bytes())["hooks"]
    env = user.environment() | {
        "CLAUDE_PLUGIN_ROOT": root.as_posix(),
        "MODULE": module,
        "RESULT": result.as_posix(),
    }
    folder.mkdir(parents=True)
    with (folder / "output").open("wb") as output:
        hook = subprocess.Popen(
            [BASH, "-c", hooks["SessionStart"][0]["hooks"][0]["command"]],
            cwd=folder,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            creationflags=CONSOLE,
        )
        try:
            hook.wait(SECONDS_PER_MODULE)
        except subprocess.TimeoutExpired:
            user.run("taskkill", "/f", "/t", "/pid", str(hook.pid))
    return dict(map(json.loads, result.read_text("utf-8").splitlines())) if result.exists() else {}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, required=True, help="win-hooks checkout")
    parser.add_argument("--quick", action="store_true", help="only " + ", ".join(QUICK))
    parser.add_argument("--keep", action="store_true", help="keep the tests' output")
    parser.add_argument("modules", nargs="*", metavar="MODULE")
    options = parser.parse_args()
    print_utf8()
    # The tests are those of this Python's version.
    os.environ["PATH"] = r"C:\python313;" + os.environ["PATH"]
    total = different = 0
    with scratch_folder(options.keep) as work, ThreadPoolExecutor(2) as pool:
        users = [User(work / name) for name in ("bare", "patched")]
        for user in users:
            write_case(user.plugin_root("p"), "p", HOOK, work)
            user.register(["p"])
        users[1].run("java", "-jar", str(options.plugin.resolve() / "hooks/win-hooks.jar"), "fix")
        for module in options.modules or (QUICK if options.quick else QUICK + OTHERS):
            bare, patched = pool.map(
                run, users, [module] * 2, [user.home / module for user in users]
            )
            if (bare.pop("layer", ""), patched.pop("layer", "")) != (
                "False",
                "True",
            ) or "ok" not in bare.values():
                sys.exit(f"{module}: the tests did not run once with the layer and once without")
            for test in sorted(bare.keys() | patched.keys()):
                total += 1
                if bare.get(test) != patched.get(test):
                    different += 1
                    print(f"FAIL {test}: {bare.get(test)}, and patched {patched.get(test)}")
            print(f"{module}: {list(bare.values()).count('ok')} of {len(bare)} pass unpatched")
    print(f"{total - different} of {total} tests end alike")
    return 1 if different else 0


if __name__ == "__main__":
    sys.exit(main())
