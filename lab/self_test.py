"""Checks the self-test: by hand, and in the background with a Python that the layer breaks.

lab/run wine python lab/self_test.py --plugin .
"""

import argparse
import os
import sys
from functools import partial
from pathlib import Path

from plugins import Case, copy_plugin, read_result, write, write_case
from user import PROFILES, User, run_checks, wait_for_the_background

HOOK: Case = {
    "hooks": ['python3 "${CLAUDE_PLUGIN_ROOT}/a.py"'],
    "files": {"a.py": "import os\nopen('@OUT@', 'w').write(str('/' in os.getcwd()))\n"},
}
# Python imports this after the layer. It stands for a Python whose insides have changed.
BREAKS = """\
import sys
if "win_hooks.spelling" in sys.modules:
    import copy
    copy.copy = None
"""


def it_names_what_is_missing(plugin: Path, work: Path) -> None:
    user = User(work / PROFILES["awkward"])
    done = user.run("java", "-jar", str(plugin.resolve() / "hooks/win-hooks.jar"), "self-test")
    if os.environ.get("LAB_MACHINE") == "no-git":
        assert done.returncode == 1 and "Git Bash is not installed" in done.stdout, done.stdout
    else:
        assert done.returncode == 0 and "PowerShell 7 to Git Bash\n" in done.stdout.replace(
            "\r", ""
        ), done.stdout
    assert "Müller" not in done.stdout, done.stdout


def a_layer_that_fails_is_left_out(plugin: Path, work: Path) -> None:
    user, result = User(work / PROFILES["awkward"]), work / "result"
    write_case(user.plugin_root("p"), "p", HOOK, result)
    copy_plugin(plugin, user.plugin_root("win-hooks"))
    user.register(["p", "win-hooks"])
    write(work / "site/sitecustomize.py", BREAKS)

    def start() -> str:
        options = ["--debug-file", str(user.log), "--init-only"]
        user.run("claude", *options, variables={"PYTHONPATH": str(work / "site")})
        wait_for_the_background()
        return user.read_log()

    start()
    assert read_result(result) == ["True"], "the layer was never loaded"
    assert "python layer failed its self-test" in start(), "the next start says nothing"
    assert read_result(result) == ["False"], "the layer is still loaded"
    user.run(
        "java", "-jar", str(user.plugin_root("win-hooks") / "hooks/win-hooks.jar"), "self-test"
    )
    user.start()
    assert read_result(result) == ["True"], "the layer did not come back once it passed"


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--plugin", type=Path, required=True, help="win-hooks checkout")
    plugin = parser.parse_args().plugin
    checks = [it_names_what_is_missing]
    if not os.environ.get("LAB_MACHINE"):
        checks.append(a_layer_that_fails_is_left_out)
    return run_checks({check.__name__: partial(check, plugin) for check in checks})


if __name__ == "__main__":
    sys.exit(main())
