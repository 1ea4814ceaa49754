from plugin import GIT, PluginTest, on_windows, with_git


@on_windows
class FilesTest(PluginTest):
    def test_a_folder_is_opened_and_synced(self) -> None:
        self.library("import os\ndef open_folder(): return os.open('.', os.O_RDONLY)")
        self.check("""
            import os, stat, library
            open("file", "w").close()
            for name, flags in ((".", os.O_DIRECTORY), (".", 0), ("file", os.O_NOFOLLOW)):
                fd = os.open(name, os.O_RDONLY | flags)
                os.fsync(fd)
                assert stat.S_ISDIR(os.fstat(fd).st_mode) == (name == ".")
                os.close(fd)
            fails(NotADirectoryError, os.open, "file", os.O_DIRECTORY)
            fails(PermissionError, os.open, ".", os.O_WRONLY)
            fails(OSError, os.fsync, 99)
            fails(PermissionError, library.open_folder)
            assert not hasattr(os, "O_NOFOLLOW")
            try:
                fd = os.open(".", os.O_RDONLY)
            except OSError:
                fd = None
            assert fd is None
            """)

    def test_read_only_files_are_deleted(self) -> None:
        self.check("""
            import os, shutil
            os.mkdir("objects")
            open("objects/a", "w").close()
            os.chmod("objects/a", 0o444)
            shutil.rmtree("objects")
            assert not os.path.exists("objects")
            """)

    def test_a_temporary_file_is_opened_again_and_still_deleted(self) -> None:
        self.check("""
            import os, tempfile
            with tempfile.NamedTemporaryFile("w", dir=".") as file:
                file.write("text")
                file.flush()
                with open(file.name) as again:
                    assert again.read() == "text"
            closed = tempfile.NamedTemporaryFile(dir=".")
            closed.close()
            tempfile.NamedTemporaryFile(dir=".").write(b"dropped")
            assert os.listdir(".") == []
            with tempfile.NamedTemporaryFile(dir=".", delete=False):
                pass
            assert len(os.listdir(".")) == 1
            """)

    def test_a_file_that_is_still_open_is_moved_replaced_and_deleted(self) -> None:
        self.library("import os\ndef remove(name): os.remove(name)")
        self.check("""
            import fcntl, os, library
            with open("draft", "w") as draft, open("state", "w+") as state:
                fcntl.flock(state, fcntl.LOCK_EX)
                draft.write("new")
                draft.flush()
                fails(PermissionError, library.remove, "draft")
                os.rename("state", "moved")
                with open("moved") as other:
                    fails(BlockingIOError, fcntl.flock, other, fcntl.LOCK_EX | fcntl.LOCK_NB)
                os.replace("draft", "moved")
                draft.write(" text")
            with open("moved") as moved:
                assert moved.read() == "new text"
                os.unlink("moved")
                assert not os.path.exists("moved")
            assert os.listdir(".") == []
            """)

    def test_paths_that_were_built_as_on_unix(self) -> None:
        (self.project / "projects" / f"{self.project.drive[0]}--Ann-Lee-a/memory").mkdir(
            parents=True
        )
        self.check("""
            import os
            from pathlib import Path
            here = os.getcwd()
            assert os.listdir(f"{here}/{here}") == ["projects"]
            for name in (f"{here[:2]}-Ann Lee-a", f"-{here[0].lower()}-Ann Lee-a"):
                assert os.listdir(f"{here}/projects/{name}") == ["memory"]
                assert (Path(here, "projects") / name / "memory").is_dir()
            assert not os.path.exists(f"{here}/projects/-Ann Lee-b")
            """)

    def test_a_module_knows_its_file_with_slashes(self) -> None:
        self.write("steps/one.py", "")
        self.library("")
        self.check("""
            import library, steps.one
            assert steps.one.__file__.endswith("/steps/one.py")
            assert library.__file__.endswith("\\\\library.py")
            """)

    def test_a_child_is_prepared_and_ended_as_on_unix(self) -> None:
        self.check("""
            import os, signal, subprocess, sys
            wait = [sys.executable, "-c", "import time; time.sleep(50)"]
            def prepare():
                os.setpgid(0, 0)
                signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            for first, end in ((prepare, signal.SIGINT), (lambda: os.setsid(), signal.SIGKILL)):
                child = subprocess.Popen(wait, preexec_fn=first)
                child.send_signal(end)
                assert child.wait(20) != 0
            fails(ValueError, subprocess.Popen, wait, preexec_fn=lambda: os.chdir(".."))
            """)

    def test_a_walk_up_to_the_slash_ends(self) -> None:
        self.check("""
            import os
            from pathlib import Path
            text, path = os.getcwd(), Path.cwd()
            for _ in range(1000):
                text = text if text == "/" else os.path.dirname(text)
            for _ in range(1000):
                path = path if path == Path("/") else path.parent
            assert (text, path) == ("/", Path("/"))
            for _ in range(1000):
                folder = os.getcwd()
                while os.path.dirname(folder) != folder:
                    folder = os.path.dirname(folder)
                assert folder == os.getcwd()[:3]
            """)

    def test_strftime(self) -> None:
        self.check("""
            import datetime
            when = datetime.datetime(2024, 3, 5, 7, 0)
            assert when.strftime("%-d %b|%-I:%M %P|%_m|%l|%-M|%%-d") == "5 Mar|7:00 am| 3| 7|0|%-d"
            assert f"{when:%s}" == str(int(when.timestamp()))
            fails(ValueError, when.strftime, "%-d %Q")
            """)

    @with_git
    def test_search_paths_with_colons_and_gits_find(self) -> None:
        self.write("tools/greet", "#!/bin/bash\necho hello\n")
        self.write("one/first.py", "import second")
        self.write("two/second.py", "print('imported')")
        self.env["PYTHONPATH"] += f";{self.root}/one:{self.root}/two"
        self.check("""
            import os, subprocess, first
            root = os.path.dirname(__file__)
            env = {**os.environ, "PATH": f"{root}/tools:{os.environ['PATH']}"}
            assert subprocess.check_output(["greet"], env=env) == b"hello\\n"
            found = subprocess.check_output(["find", "two", "-name", "*.py"], cwd=root)
            assert found == b"two/second.py\\n"
            """)

    @with_git
    def test_text_that_git_bash_took_for_a_path(self) -> None:
        git = GIT.as_posix()
        self.env["PROMPT_TEXT"] = f"{git}/plan it"
        code = """
            import os, sys
            assert os.environ["PROMPT_TEXT"] == "/plan it"
            assert sys.argv[1:3] == ["/review a/b", "--to=/x"]
            assert os.path.isdir(sys.argv[3])
            """
        self.check(code, f"{git}/review a/b", f"--to={git}/x", f"{git}/usr/bin")

    @with_git
    def test_a_child_gets_its_arguments_and_input_as_on_unix(self) -> None:
        self.env["PATH"] += f";{GIT}/usr/bin"
        self.check("""
            import subprocess, sys
            open("a.py", "w").close()
            assert subprocess.check_output(["echo", "it's", "*.py"]) == b"it's *.py\\n"
            assert subprocess.check_output(["wc", "-c"], input="a\\n", text=True).strip() == "2"
            subprocess.run(["nohup", sys.executable, "-c", "import fcntl"], check=True)
            """)

    def test_only_what_git_checked_out_loses_its_crlf(self) -> None:
        self.env["CLAUDE_PLUGIN_DATA"] = str(self.root / "data")
        for name in ("rules.txt", "data/table.csv"):
            self.write(name, "a").write_bytes(b"a\r\n")
        self.check("""
            from pathlib import Path
            assert Path(__file__).with_name("rules.txt").read_bytes() == b"a\\n"
            assert (Path(__file__).parent / "data/table.csv").read_bytes() == b"a\\r\\n"
            """)
