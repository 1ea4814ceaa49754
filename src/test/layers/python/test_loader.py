import json
import os

from plugin import PluginTest, on_windows

IS_OWN = "import os; print('WIN_HOOKS_DIR' in os.environ)"
ENVIRONMENT = "import json, os; print(json.dumps(dict(os.environ)))"


class LoaderTest(PluginTest):
    def test_scripts_and_inline_code(self) -> None:
        self.write("a.py", IS_OWN)
        self.write(self.folder / "plugin-two/a.py", IS_OWN)
        self.assertEqual(self.output("../plugin/a.py"), "True")
        self.assertEqual(self.output("../plugin-two/a.py"), "False")
        self.assertEqual(self.output("-c", IS_OWN), "True")
        self.assertEqual(self.output("-", input=IS_OWN.encode()), "True")

    def test_modules(self) -> None:
        self.write("hooks/guard.py", IS_OWN)
        self.write(self.project / "hooks/theirs.py", IS_OWN)
        self.write("env/site-packages/pytest_like.py", IS_OWN)
        for folder in (self.root, self.root / "env/site-packages"):
            self.env["PYTHONPATH"] += os.pathsep + str(folder)
        self.assertEqual(self.output("-m", "hooks.guard", "-m", "x"), "True")
        self.assertEqual(self.output("-umhooks.guard"), "True")
        self.assertEqual(self.output("-m", "hooks.theirs"), "False")
        self.assertEqual(self.output("-m", "pytest_like"), "False")

    def test_other_code_gets_the_users_environment(self) -> None:
        self.bare_env.update(NODE_OPTIONS="--no-warnings", BASH_ENV="mine")
        self.env.update(
            PATH=f"{self.env['PATH']}{os.pathsep}{self.hooks / 'tools/last'}",
            NODE_OPTIONS=f'--require "{self.hooks.as_posix()}/node/layer.cjs" --no-warnings',
            BASH_ENV="${WIN_HOOKS_DIR}/bash/layer",
            WIN_HOOKS_USER_BASH_ENV="mine",
        )
        tests = self.write(self.project / "tests.py", ENVIRONMENT)
        bare = json.loads(self.output(tests, env=self.bare_env))
        self.assertEqual(json.loads(self.output(tests)), bare)

    def test_the_users_sitecustomize_runs_and_the_path_is_clean(self) -> None:
        self.write(self.folder / "mine/sitecustomize.py", "name = 'mine'")
        self.env["PYTHONPATH"] += os.pathsep + str(self.folder / "mine")
        self.bare_env["PYTHONPATH"] = str(self.folder / "mine")
        for folder in (self.root, self.project):
            code = "import sys; print(sys.modules['sitecustomize'].name, sys.path)"
            script = self.write(folder / "a.py", code)
            self.assertEqual(self.output(script), self.output(script, env=self.bare_env))

    def test_a_mend_that_cannot_load_is_skipped_in_silence(self) -> None:
        self.bundle.write_bytes(
            self.bundle.read_bytes().replace(b"\n# File: replace", b"1 / 0\n\n# File: replace")
        )
        done = self.python("-c", "import fcntl")
        self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_loading_the_layer_imports_nothing_heavy(self) -> None:
        code = "import sys; print(*sys.modules)"
        added = set(self.output("-c", code).split())
        added -= set(self.output("-c", code, env=self.bare_env).split())
        self.assertFalse(added & {"ctypes", "subprocess", "typing", "re", "enum", "pathlib"})
        self.assertEqual("win_hooks.spelling" in added, os.name == "nt")

    @on_windows
    def test_in_a_tool_call_only_the_plugins_files_are_mended(self) -> None:
        self.env["WIN_HOOKS_TOOL_CALL"] = "1"
        code = "import os; print('/' in os.getcwd())"
        self.assertEqual(self.output(self.write("a.py", code)), "True")
        self.assertEqual(self.output("-c", code), "False")
