from plugin import PluginTest, on_windows


@on_windows
class SpellingTest(PluginTest):
    def test_every_source_agrees(self) -> None:
        self.env["CLAUDE_PROJECT_DIR"] = str(self.project)
        self.write(self.project / "src/a.txt", "")
        self.check(r"""
            import glob, os, pathlib, tempfile
            from os.path import abspath, join, realpath, relpath
            cwd = os.getcwd()
            file = cwd + "/src/a.txt"
            assert os.sep == "/" and os.environ["CLAUDE_PROJECT_DIR"] == cwd
            assert file == abspath("src/a.txt") == realpath("src\\a.txt")
            assert file == join(cwd, "src", "a.txt")
            assert file == str(pathlib.Path("src/a.txt").resolve()) == f"{pathlib.Path(file)}"
            assert [relpath(file)] == glob.glob("*/*.txt") == ["src/a.txt"]
            others = [__file__, tempfile.gettempdir(), os.path.expanduser("~")]
            others += [folder for folder, _, _ in os.walk(cwd)]
            assert not [path for path in others if "\\" in path], others
            """)

    def test_a_library_sees_windows_as_it_is(self) -> None:
        self.library("import os\ndef look(): return os.sep, os.path.join('a', 'b')")
        self.check(r"""
            import library
            assert library.look() == ("\\", "a\\b")
            """)

    def test_a_plugin_that_tests_for_windows_keeps_its_ways_and_gets_what_is_missing(self) -> None:
        self.env["WIN_HOOKS_SPELLING"] = "windows"
        self.check(r"""
            import fcntl, os, subprocess
            assert os.sep == "\\" and "/" not in os.getcwd()
            assert subprocess.check_output("echo %OS%", shell=True).strip() == b"Windows_NT"
            with open("a.txt", "w") as file:
                file.write("a\n")
            assert open("a.txt", "rb").read() == b"a\r\n"
            """)
