import json
import os

from plugin import SOURCES, PluginTest, event_fields, on_windows

REPORT = """
import sys
print(__name__, sys.argv, sys.path, globals().get("__file__"), __package__, sys.stdin.read())
print(vars(sys.modules["__main__"]) is globals(), sorted(globals().keys() - {"__annotations__"}))
sys.exit(3)
"""


class StartTest(PluginTest):
    def setUp(self) -> None:
        super().setUp()
        variables = {
            "WIN_HOOKS_OWN": self.root.as_posix() + "?",
            "WIN_HOOKS_LAYERS": "python?node?",
            "WIN_HOOKS_SPELLING": "windows",
            "PATH": "one;two",
        }
        template = (SOURCES.parent / "resources/winhooks/world/starter-python.txt").read_text()
        variables.update(event_fields())
        self.starter = self.write("_hooks/guard.py", template.replace("VARIABLES", repr(variables)))
        self.env = self.bare_env

    def assert_as_direct(self, *args: str, options: str = "-Xutf8") -> None:
        direct, started = (
            self.python(options, *starter, *args, input=b"event", cwd=self.root)
            for starter in ([], [self.starter])
        )
        self.assertEqual(
            (started.returncode, started.stdout.splitlines(), started.stderr.splitlines()),
            (direct.returncode, direct.stdout.splitlines(), direct.stderr.splitlines()),
        )

    def test_targets_run_as_if_started_directly(self) -> None:
        script = self.write("lib/a.py", REPORT)
        self.write("app/__main__.py", REPORT)
        self.assert_as_direct(str(script), "a b", "-c")
        self.assert_as_direct(str(script), options="-I")
        self.assert_as_direct("-m", "lib.a", "x")
        self.assert_as_direct("-c", REPORT, "x")
        self.assert_as_direct("app")

    def test_failures_look_the_same(self) -> None:
        self.assert_as_direct(str(self.write("a.py", "def f():\n    1 / 0\nf()\n")))
        self.assert_as_direct(str(self.write("b.py", "1 +\n")))
        self.assert_as_direct("-m", "absent")
        missing = self.python(self.starter, "absent.py")
        self.assertEqual(missing.returncode, 2)
        self.assertIn(b"can't open file", missing.stderr)

    def test_the_environment_describes_the_layers(self) -> None:
        code = "import json, os; print(json.dumps(dict(os.environ)))"
        env = json.loads(self.output("-Xutf8", self.starter, "-c", code))
        hooks = self.hooks.as_posix()
        first, last = (f"{hooks}/tools/{name}" for name in ("first", "last"))
        self.assertEqual(
            env["PATH"], os.pathsep.join([first, self.env["PATH"], "one", "two", last])
        )
        self.assertEqual(env["PYTHONPATH"], hooks + "/python")
        self.assertEqual(env["NODE_OPTIONS"], f'--require "{hooks}/node/layer.cjs"')
        self.assertNotIn("PYTHONUTF8", env)

    @on_windows
    def test_the_script_and_its_own_child_are_mended(self) -> None:
        script = self.script("""
            import fcntl, subprocess, sys
            subprocess.run([sys.executable, "-c", "import fcntl; print(fcntl.LOCK_EX)"])
            """)
        self.assertEqual(self.output(self.starter, script), "2")
