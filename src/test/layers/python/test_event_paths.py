import json

from plugin import SOURCES, PluginTest, on_windows

ROWS = json.loads((SOURCES.parents[1] / "test/layers/event-paths.json").read_bytes())


def table_event(column):
    """Each row is a field, its value as it is sent, and as it must arrive."""
    return {
        "hook_event_name": "PreToolUse",
        "tool_input": {"edits": [{row[0]: row[column]} for row in ROWS]},
    }


EVENT = rb"""{"cwd" : "@0", "hook_event_name":"PostToolUse","prompt":"C:\\a", "n":1.50,
"tool_input":{"content":"\"cwd\":\"C:\\\\x\" BIG \\","command":"C:\\a","path":"a\\.b",
 "file_path":"@1","edits":[{"old_string":"C:\\a"}]},"other":{"path":"C:\\a"},
"tool_response":{"filenames":["@2","@3"],"file":{"filePath":"/c/done"}}}
"""
NATIVE = [rb"C:\\Ann Lee", rb"d:\\caf\u00e9\\new", rb"\\\\host\\share", rb"src\\a.py"]
MIXED = [rb"C:/Ann Lee", rb"d:/caf\u00e9/new", rb"//host/share", rb"src/a.py"]
POSIX = [rb"/c/Ann Lee", rb"/d/caf\u00e9/new", rb"//host/share", rb"src/a.py"]


def event(paths: "list[bytes]", size: int = 1) -> bytes:
    text = EVENT
    for index, path in enumerate(paths):
        text = text.replace(b"@%d" % index, path)
    return text.replace(b"BIG", "é}\\n".encode() * size)


@on_windows
class EventPathsTest(PluginTest):
    def read(self, expression: str, data: "bytes | None", **options: object) -> bytes:
        code = f"import os, select, sys; sys.stdout.buffer.write({expression})"
        done = self.python("-c", code, input=data, **options)
        self.assertEqual(done.stderr, b"")
        return done.stdout

    def test_the_shared_table(self) -> None:
        arrived = self.read("sys.stdin.buffer.read()", json.dumps(table_event(1)).encode())
        self.assertEqual(json.loads(arrived), table_event(2))

    def test_every_way_to_read(self) -> None:
        for expression in (
            "sys.stdin.read().encode()",
            "sys.stdin.buffer.read(1) + sys.stdin.buffer.read()",
            "(input() + '\\n' + ''.join(sys.stdin)).encode()",
            "b''.join(iter(lambda: os.read(0, 7), b''))",
            "open(0, 'rb').read()",
            "open('/dev/stdin').read().encode()",
            "os.read(0, 1) + os.read(select.select([0], [], [], 0)[0][0], 999)",
        ):
            with self.subTest(expression):
                self.assertEqual(self.read(expression, event(NATIVE)), event(MIXED))

    def test_any_size_from_a_pipe_or_a_file(self) -> None:
        big, expected = event(NATIVE, 400_000), event(MIXED, 400_000)
        self.assertTrue(self.read("sys.stdin.buffer.read()", big) == expected)
        (self.project / "event").write_bytes(big)
        with open(self.project / "event", "rb") as file:
            self.assertTrue(self.read("sys.stdin.buffer.read()", None, stdin=file) == expected)

    def test_a_script_gets_drive_letters_back_from_a_shell_that_needs_none(self) -> None:
        self.env["WIN_HOOKS_SPELLING"] = "posix"
        script = self.script("import sys; sys.stdout.buffer.write(sys.stdin.buffer.read())")
        self.assertIn(b'"C:/Ann Lee"', self.python(script, input=event(POSIX)).stdout)

    def test_a_plugin_that_tests_for_windows_keeps_its_event(self) -> None:
        self.env["WIN_HOOKS_SPELLING"] = "windows"
        self.assertEqual(self.read("sys.stdin.buffer.read()", event(NATIVE)), event(NATIVE))

    def test_other_input_is_untouched(self) -> None:
        for data in (b"", b"\xff\x1a\r\n", rb'{"cwd":"C:\\a"}', event(NATIVE)[:-9]):
            self.assertEqual(self.read("sys.stdin.buffer.read()", data), data)

    def test_a_stream_is_not_held_back(self) -> None:
        process = self.start("-uc", "import sys\nfor line in sys.stdin: print(line, end='')")
        assert process.stdin and process.stdout
        for line in (b'{"id":1}', b'{"id":2}'):
            process.stdin.write(line + b"\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline().strip(), line)

    def test_a_script_ends_while_the_pipe_is_open(self) -> None:
        self.check_with_silent_stdin("import sys; assert not sys.stdin.isatty()")
        process = self.start("-c", "input()")
        assert process.stdin
        process.stdin.write(event(NATIVE))
        process.stdin.flush()
        self.assertEqual(process.wait(20), 0)
