from plugin import PluginTest, on_windows, with_git


@on_windows
class TextTest(PluginTest):
    def test_a_file_in_the_ansi_code_page_still_reads(self) -> None:
        (self.root / "state.txt").write_bytes("café".encode("mbcs"))
        self.check(f"assert open({str(self.root / 'state.txt')!r}).read() == 'caf\\xe9'")

    def test_the_plugins_own_files_lose_gits_crlf_and_the_projects_keep_theirs(self) -> None:
        for folder in (self.root, self.project):
            (folder / "a.txt").write_bytes(b"a\r\nb\r\n")
        self.check(r"""
            import pathlib
            assert pathlib.Path(__file__).with_name("a.txt").read_bytes() == b"a\nb\n"
            theirs = pathlib.Path("a.txt")
            theirs.write_text(theirs.read_text() + "c\n")
            assert theirs.read_bytes() == b"a\r\nb\r\nc\r\n"
            """)


@on_windows
class MissingTest(PluginTest):
    def test_an_author_who_copes_keeps_their_own_way(self) -> None:
        self.check("""
            try:
                import fcntl
            except ImportError:
                import msvcrt
                fcntl = None
            assert fcntl is None
            import os
            assert not hasattr(os, "setsid")
            """)

    def test_missing_signals_can_be_handled(self) -> None:
        self.check("""
            import asyncio, signal
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            signal.signal(signal.SIGHUP, lambda *_: None)
            async def main():
                asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, print)
            asyncio.run(main())
            """)

    def test_asyncio_reads_standard_input(self) -> None:
        self.check(
            """
            import asyncio, sys
            async def main():
                reader = asyncio.StreamReader()
                protocol = asyncio.StreamReaderProtocol(reader)
                await asyncio.get_running_loop().connect_read_pipe(lambda: protocol, sys.stdin)
                assert await reader.read() == b"line"
            asyncio.run(main())
            """,
            input=b"line",
        )

    @with_git
    def test_a_child_in_a_session_of_its_own(self) -> None:
        self.check("""
            import os, signal, subprocess, sys
            command = [sys.executable, "-c", "import time; time.sleep(60)"]
            child = subprocess.Popen(command, preexec_fn=os.setsid)
            os.killpg(os.getpgid(child.pid), signal.SIGTERM)
            assert child.wait(20) != 0
            """)
