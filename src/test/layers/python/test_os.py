from plugin import GIT, PluginTest, on_windows, with_git


@on_windows
class OsTest(PluginTest):
    def test_kill(self) -> None:
        self.check("""
            import os, signal, subprocess, sys
            child = subprocess.Popen([sys.executable, "-c", "input()"], stdin=-1)
            os.kill(child.pid, 0)
            assert child.poll() is None
            os.kill(child.pid, signal.SIGKILL)
            assert child.wait(20) != 0
            fails(ProcessLookupError, os.kill, child.pid, 0)
            fails(ProcessLookupError, os.kill, 3999996, signal.SIGTERM)
            """)

    @with_git
    def test_kill_and_ids_agree_with_git_bash(self) -> None:
        code = """
            import os, subprocess, sys
            bash = subprocess.Popen([sys.argv[1], "-c", "echo $$ $UID; read"], stdin=-1, stdout=-1)
            pid, uid = map(int, bash.stdout.readline().split())
            os.kill(pid, 0)
            assert os.getuid() == os.geteuid() == uid
            bash.communicate()
            """
        self.check(code, GIT / "usr/bin/bash.exe")

    def test_users_without_git(self) -> None:
        self.env.pop("WIN_HOOKS_GIT", None)
        self.check("""
            import os, pwd, sys
            user = pwd.getpwuid(os.getuid())
            assert user.pw_name == user[0] == os.environ["USERNAME"]
            assert user.pw_dir == os.path.expanduser("~")
            assert user.pw_uid != 0 and user.pw_gid == os.getgid() == os.getegid()
            assert pwd.getpwnam(user.pw_name) == user
            fails(KeyError, pwd.getpwnam, "nobody at all")
            fails(KeyError, pwd.getpwuid, 5)
            assert os.stat(".").st_uid == os.getuid() or sys.version_info < (3, 9)
            """)

    def test_rename(self) -> None:
        self.check("""
            import os
            from pathlib import Path
            for move in (os.rename, Path.rename):
                Path("new").write_text("new")
                Path("state").write_text("old")
                move(Path("new"), "state")
                assert Path("state").read_text() == "new" and not Path("new").exists()
            os.makedirs("full/a")
            os.mkdir("empty")
            fails(OSError, os.rename, "full", "state")
            fails(OSError, os.rename, "empty", "full")
            os.rename("full", "empty")
            assert sorted(os.listdir()) == ["empty", "state"] and os.listdir("empty") == ["a"]
            """)

    def test_fchmod(self) -> None:
        self.check("""
            import os
            with open("a", "w") as file:
                os.fchmod(file.fileno(), 0o400)
                assert not os.stat("a").st_mode & 0o200
                os.fchmod(file.fileno(), 0o600)
                assert os.stat("a").st_mode & 0o200
            """)

    def test_exec_keeps_arguments_streams_and_exit_code(self) -> None:
        self.write(
            self.project / "b.py",
            "import os, sys; print(sys.argv[1:], input(), os.environ['A']); sys.exit(2)",
        )
        script = self.script("""
            import os
            fails(FileNotFoundError, os.execvp, "absent", ["absent"])
            os.execlpe("python3", "python3", "b.py", 'a "b', "", {**os.environ, "A": "set"})
            """)
        done = self.python(script, input=b"event\n")
        self.assertEqual(done.stdout.strip(), b"['a \"b', ''] event set", done.stderr)
        self.assertEqual(done.returncode, 2)

    def test_ending_a_process_ends_what_it_became(self) -> None:
        script = self.script("""
            import os, sys
            code = "import time; time.sleep(0.3); print(flush=True); time.sleep(20); print('late')"
            os.execv(sys.executable, ["python", "-c", code])
            """)
        process = self.start(script)
        assert process.stdout
        self.assertEqual(process.stdout.readline().strip(), b"")
        process.kill()
        self.assertEqual(process.stdout.read(), b"")

    @with_git
    def test_exec_of_a_shell(self) -> None:
        script = self.script("""
            import os
            os.execl("/bin/bash", "bash", "-c", 'echo "$0"; exit 2', "../*")
            """)
        done = self.python(script)
        self.assertEqual((done.returncode, done.stdout), (2, b"../*\n"), done.stderr)

    def test_newlines(self) -> None:
        self.library("def write(): open('theirs', 'w').write('a\\n')")
        script = self.script(r"""
            import library, os, sys
            from pathlib import Path
            print("out")
            print("err", file=sys.stderr)
            open("open", "w").write("a\n")
            open("both", "a+").write("a\n")
            Path("path").write_text("a\n")
            os.write(os.open("raw", os.O_WRONLY | os.O_CREAT), b"a\n")
            open("asked", "w", newline="\r\n").write("a\n")
            assert open("asked").read() == open("asked", "r+").read() == "a\n"
            library.write()
            """)
        done = self.python(script)
        self.assertEqual((done.stdout, done.stderr), (b"out\n", b"err\n"))
        written = {file.name: file.read_bytes() for file in self.project.iterdir()}
        expected = dict.fromkeys(["open", "both", "path", "raw"], b"a\n")
        self.assertEqual(written, {**expected, "asked": b"a\r\n", "theirs": b"a\r\n"})
