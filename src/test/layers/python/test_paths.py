from plugin import PluginTest, on_windows


@on_windows
class PathsTest(PluginTest):
    def test_tmp_and_drives(self) -> None:
        self.env["TMP"] = str(self.project)
        posix = "/" + self.project.drive[0].lower() + self.project.as_posix()[2:]
        code = """
            import glob, os, runpy, shutil, sqlite3, subprocess, sys
            from os.path import abspath, exists, getsize, isabs, isdir, isfile, join, realpath
            from pathlib import Path
            for number, root in enumerate(["/tmp", sys.argv[1]]):
                name = f"m{number}"
                file = f"{root}/a/{name}.py"
                os.makedirs(root + "/a/b")
                with open(file, "w") as out:
                    out.write("x = 1")
                real = abspath(f"a/{name}.py")
                assert exists(file) and isfile(file) and isdir(root) and isabs(file)
                assert exists(file.encode()) and exists(os.path.normpath(file))
                assert abspath(file) == realpath(file) == real and getsize(file) == 5
                assert join("Q:/elsewhere", file) == file
                assert os.path.relpath(real, root) == f"a/{name}.py"
                assert Path(file).is_absolute() and Path(file).read_text() == "x = 1"
                assert Path(real).resolve().relative_to(root) == Path(f"a/{name}.py")
                assert Path("Q:/elsewhere") / file == Path(real)
                assert list(Path(root).rglob("*.py")) == [Path(real)]
                assert list(map(abspath, glob.glob(root + "/*/*.py"))) == [real]
                assert len(list(os.walk(root))) == 3
                shutil.copy2(file, root + "/a/copy")
                shutil.move(root + "/a/copy", root + "/a/b")
                assert os.listdir(path=root + "/a/b") == ["copy"]
                sqlite3.connect(root + "/a/db").execute("create table t (x)").connection.close()
                uri = f"file:{root}/a/db?mode=ro"
                sqlite3.connect(uri, uri=True).execute("select * from t").connection.close()
                sys.path.insert(0, root + "/a")
                assert __import__(name).x == runpy.run_path(file)["x"] == 1
                code = "import os, sys; print(os.listdir(), open(sys.argv[1]).read())"
                show = [sys.executable, "-Ic", code]
                seen = subprocess.check_output([*show, file], cwd=root + "/a/b", text=True)
                assert seen == "['copy'] x = 1\\n", seen
                shutil.rmtree(root + "/a")
                assert os.listdir() == []
                fails(FileNotFoundError, open, file)
            """
        self.check(code, posix)

    def test_devices(self) -> None:
        code = """
            import os, sys
            from pathlib import Path
            assert open("/dev/null", "w").name == os.devnull and os.path.exists("/dev/stdin")
            assert Path("/dev/stdin").read_text() == "event"
            with open("/dev/stdout", "w") as out:
                out.write("still open: ")
            """
        self.check(code, input=b"event")

    def test_a_venv(self) -> None:
        self.check("""
            import os, subprocess, venv
            from pathlib import Path
            assert not os.path.exists("env/bin/python")
            venv.create("env")
            assert Path("env/bin/python3").exists() and os.access("env/bin/python", os.X_OK)
            assert not os.path.exists("env/bin/absent")
            code = "import sys; print(sys.prefix)"
            prefix = subprocess.check_output([Path("env/bin/python"), "-c", code], text=True)
            assert os.path.samefile(prefix.strip(), "env")
            """)

    def test_the_rest_is_unchanged(self) -> None:
        self.check("""
            import io, os, pickle, subprocess
            from pathlib import Path, PurePosixPath
            assert os.path.abspath("/tmpfile")[1:] == ":/tmpfile"
            assert str(PurePosixPath("/tmp/a")) == "/tmp/a"
            assert str(Path("/api/v1")) == "/api/v1"
            assert io.open is open and os.stat in os.supports_fd and os.stat.__name__ == "stat"
            assert pickle.loads(pickle.dumps(os.path.exists)) is os.path.exists
            assert subprocess.check_output(["cmd", "/c", "echo", "/c/"]).strip() == b"/c/"
            fails(TypeError, open, None)
            """)
