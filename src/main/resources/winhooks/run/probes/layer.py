"""Probes the Python layer: what it mends, and that libraries still behave."""

import copy
import inspect
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
from typing import Callable


def probe(name: str, test: Callable[[], bool]) -> None:
    try:
        print("ok" if test() else "failed", name)
    except Exception as error:
        print("failed", name, f"({type(error).__name__})")


def locks() -> bool:
    import fcntl

    with open("python.lock", "w") as first, open("python.lock", "w") as second:
        fcntl.flock(first, fcntl.LOCK_EX)
        try:
            fcntl.flock(second, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def keeps_text() -> bool:
    file = pathlib.Path("python.txt")
    file.write_text("\u2705\n")
    return file.read_bytes() == b"\xe2\x9c\x85\n"


def starts_python3() -> bool:
    return subprocess.check_output(["python3", "-c", "print(6 * 7)"]).strip() == b"42"


def libraries_behave() -> bool:
    folder = tempfile.mkdtemp()
    shutil.rmtree(folder)
    joined = eval("os.path.join('a', 'b')", {"__name__": "library", "os": os})
    is_native = joined == ("a\\b" if sys.builtin_module_names.count("nt") else "a/b")
    return is_native and copy.copy([1]) == [1] and inspect.ismodule(os)


print("version Python", sys.version.split()[0])
probe("the event has slashes", lambda: json.load(sys.stdin)["cwd"].endswith("/Ann Lee"))
probe("paths have slashes", lambda: "\\" not in os.getcwd() + str(pathlib.Path(__file__).parent))
probe("text is UTF-8 with LF", keeps_text)
probe("fcntl locks", locks)
probe("python3 starts", starts_python3)
probe("libraries behave as without it", libraries_behave)
sys.exit(2)
