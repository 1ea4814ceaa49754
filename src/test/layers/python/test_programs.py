import os
import shutil
import unittest

from plugin import PluginTest, on_windows, with_git

HARD = r"""["", "a b", "../*", "{a,b}", "~", "@x", '""', "''", '"a"', "c:",
    "'", "a\\'", "it's", 'say "hi"', "a\\\\b\\", '\\"',
    'C:\\a\\\\b "c"\\', "$HOME", "a & b", "%OS%", "/api/v1", "two\nlines", "é☃"]"""


@on_windows
class ProgramsTest(PluginTest):
    def put_first_on_path(self, folder: object) -> None:
        self.env["PATH"] = f"{folder}{os.pathsep}{self.env['PATH']}"

    def test_python3_in_every_way(self) -> None:
        self.put_first_on_path(self.write(self.folder / "WindowsApps/python3.exe", "").parent)
        self.write("tool", "#!/usr/bin/env python3\nimport sys; print(sys.argv[1])")
        self.check("""
            import asyncio, os, shutil, subprocess, sys
            assert os.path.samefile(shutil.which("python3"), sys.executable)
            done = subprocess.run(["python3", "-c", "exit(3)"])
            assert (done.returncode, done.args[0]) == (3, "python3")
            assert os.system('python3 -c "exit(4)" >nul') == 4
            assert os.popen('echo %OS%| python3 -c "print(input())"').read() == "Windows_NT\\n"
            here = os.path.dirname(__file__)
            assert subprocess.check_output(["./tool", "a b"], cwd=here, text=True) == "a b\\n"
            async def main():
                child = await asyncio.create_subprocess_exec("/usr/bin/python3", "-c", "exit(5)")
                return await child.wait()
            assert asyncio.run(main()) == 5
            """)

    def test_an_active_venv_wins(self) -> None:
        self.put_first_on_path(self.write(self.folder / "WindowsApps/python3.exe", "").parent)
        self.env["VIRTUAL_ENV"] = str(self.write("env/Scripts/python.exe", "").parents[1])
        self.check("import shutil; assert shutil.which('python3').endswith('Scripts/python.exe')")

    def test_what_works_or_is_missing_stays_so(self) -> None:
        self.write(self.project / "mine.cmd", "@echo mine %1\r\n")
        self.check("""
            import shutil, subprocess
            for name in ("absent", "/usr/bin/absent", "./absent.sh"):
                fails(FileNotFoundError, subprocess.run, [name])
                assert shutil.which(name) is None
            assert subprocess.check_output("cmd /c echo a", text=True) == "a\\n"
            assert subprocess.check_output(["mine.cmd", "a"], text=True) == "mine a\\n"
            assert subprocess.check_output(["./mine", "a"], text=True) == "mine a\\n"
            assert "win-hooks" in str(fails(OSError, subprocess.run, ["./mine", "a & b"]))
            """)

    @with_git
    def test_arguments_survive_git_bash(self) -> None:
        script = self.write("show.sh", "#!/bin/bash\nprintf '%s\\0' \"$@\"\n")
        code = f"""
            import subprocess, sys
            hard = {HARD.replace(chr(10), "")}
            for command, args in [
                ([sys.argv[1]], hard),
                (["bash", sys.argv[1]], [*hard, "long *" * 2000]),
                (["/usr/bin/env", "A=1", "sh", "-c", 'printf "%s\\\\0" "$@"', "sh"], hard),
            ]:
                got = subprocess.check_output(command + args).decode().split("\\0")[:-1]
                assert got == args, (command, [(a[:40], len(a)) for a in got])
            """
        self.check(code, script)

    @with_git
    def test_a_stand_in_beats_a_later_program_and_wsl_is_never_started(self) -> None:
        self.put_first_on_path(self.write(self.folder / "WindowsApps/bash.exe", "").parent)
        self.put_first_on_path(self.write(self.folder / "later/jq.exe", "").parent)
        self.put_first_on_path(self.write("_hooks/tools/jq/jq", "#!/usr/bin/env bash\ncat").parent)
        self.check("""
            import shutil, subprocess
            assert shutil.which("jq").endswith("jq/jq") and "Git" in shutil.which("bash")
            assert subprocess.check_output(["jq", "."], input=b"event") == b"event"
            """)

    @unittest.skipUnless(shutil.which("node"), "needs Node")
    def test_npm_shims(self) -> None:
        cli = "#!/usr/bin/env node\nconsole.log(JSON.stringify(process.argv.slice(2)))"
        self.write("node_modules/tool/cli.js", cli)
        self.write("node_modules/.bin/tool", "#!/bin/sh\nexit 1\n")
        shim = self.write(
            "node_modules/.bin/tool.cmd",
            '@ECHO off\r\nSET dp0=%~dp0\r\nSET "_prog=node"\r\nendLocal & goto #_undefined_# 2>NUL'
            ' || title %COMSPEC% & "%_prog%"  "%dp0%\\..\\tool\\cli.js" %*\r\n',
        )
        self.put_first_on_path(shim.parent)
        code = f"""
            import json, subprocess, sys
            hard = {HARD.replace(chr(10), "")}
            for name in ("tool", sys.argv[1], sys.argv[1][:-4]):
                with open("out", "wb") as out:
                    subprocess.run([name, *hard], stdout=out, check=True)
                assert json.load(open("out")) == hard, name
            """
        self.check(code, shim)


@with_git
class ShellTest(PluginTest):
    def test_commands_run_in_bash(self) -> None:
        self.library("import subprocess; system = subprocess.getoutput('echo %OS%')")
        self.check(r"""
            import library, os, subprocess
            assert library.system == os.environ["OS"]
            listed = subprocess.check_output(["echo", "%OS%"], shell=True, text=True)
            assert listed.strip() == os.environ["OS"]
            assert os.system("echo 'a  b' >out 2>/dev/null; exit 3") == 3
            os.mkdir("sub")
            os.rename("out", "sub/out")
            assert os.popen("cat " + os.path.join("sub", "out")).read() == "a  b\n"
            command = r'''[[ -d C:\Windows ]] && printf '%s\n' a\ b "\\" $((1 + 1))'''
            out = subprocess.check_output(command, shell=True, executable="/bin/bash")
            assert out == b"a b\n\\\n2\n", out
            """)

    def test_without_git_cmd_remains(self) -> None:
        del self.env["WIN_HOOKS_GIT"]
        self.check("import subprocess; assert subprocess.getoutput('echo %OS%') == 'Windows_NT'")


@on_windows
class ChildrenTest(PluginTest):
    def test_only_own_code_keeps_the_layer(self) -> None:
        report = "import os, sys; print(sys.flags.utf8_mode, 'WIN_HOOKS_DIR' in os.environ)"
        self.write(self.project / "tests.py", report)
        self.write(self.project / "accent.py", "print('caf\\xe9')")
        self.write("own.py", "import fcntl; " + report)
        self.env["lower_case"] = "kept"
        self.check("""
            import os, subprocess, sys
            here = os.path.dirname(__file__)
            def python(*args, **options):
                return subprocess.check_output([sys.executable, *args], text=True, **options)
            assert python("-W", "ignore", "tests.py") == python("-m", "tests") == "0 False\\n"
            assert os.popen(f'"{sys.executable}" tests.py').read() == "0 False\\n"
            assert python("accent.py").startswith("caf")
            assert python("own.py", cwd=here) == "0 True\\n"
            assert python("-uc", open("tests.py").read()) == "0 True\\n"
            assert python("-m", "own", env={**os.environ, "PYTHONPATH": here}) == "0 True\\n"
            names = subprocess.check_output(["cmd", "/c", "set"], text=True)
            assert "lower_case=kept" in names
            assert "WIN_HOOKS" not in names and "PYTHONUTF8" not in names
            """)
