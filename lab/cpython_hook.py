"""The plugin's script that cpython.py installs: cpython_hook.py MODULE RESULT."""

import importlib
import json
import sys
import unittest
from collections.abc import Iterator
from typing import Any

# To the layer, the tests are a library, because they lie outside the plugin.
TESTS = "C:\\python-tests"
# These never end under Wine, with the layer or without.
HANG = ("PidTests.test_getppid", "ConfigDictTest.test_listen", "test_attributes_junctions")


def note(name: str, outcome: str) -> None:
    with open(sys.argv[2], "a", encoding="utf-8") as result:
        print(json.dumps([name, outcome]), file=result)


def without_hangs(suite: Any) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from without_hangs(test)
        elif not any(name in test.id() for name in HANG):
            yield test


class Result(unittest.TextTestResult):
    def startTest(self, test: unittest.TestCase) -> None:
        super().startTest(test)
        self.outcome = "failed"
        note(test.id(), "never ended")

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.outcome = "ok"

    def addSkip(self, test: unittest.TestCase, reason: str) -> None:
        self.outcome = "skipped"

    def stopTest(self, test: unittest.TestCase) -> None:
        super().stopTest(test)
        note(test.id(), getattr(self, "outcome", "skipped"))


if __name__ == "__main__":
    note("layer", str("win_hooks.spelling" in sys.modules))
    sys.path.insert(0, TESTS)
    # Under Wine, making a symbolic link succeeds and makes none, which the tests do not expect.
    vars(importlib.import_module("test.support.os_helper"))["_can_symlink"] = False
    kind: Any = Result
    suite = unittest.defaultTestLoader.loadTestsFromName("test.test_" + sys.argv[1])
    unittest.TextTestRunner(resultclass=kind).run(unittest.TestSuite(without_hangs(suite)))
