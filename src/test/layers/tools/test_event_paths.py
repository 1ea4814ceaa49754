import json
import random

from support import SOURCES, WINDOWS, ShellTest, same_everywhere

LOAD = """set -euo pipefail
for part in mends/git wrapper/event_paths wrapper/streams; do . "$SOURCES/bash/$part.sh"; done
win_hooks_path_filter=$SOURCES/bash/event_paths.pl
"""
EVENT = LOAD + "win_hooks_respell_event posix\n"
# Runs the file `hook` behind the filter of replies.
REPLY = (
    LOAD
    + """win_hooks_says() { false; }
set +e
win_hooks_has_reply=1 win_hooks_dir=. win_hooks_name=hook win_hooks_arguments=()
win_hooks_relay_output
"""
)
ROWS = json.loads((SOURCES.parents[1] / "test/layers/event-paths.json").read_bytes())


def table_event(column):
    """Each row is a field, its value as it is sent, and as it must arrive."""
    return {
        "hook_event_name": "PreToolUse",
        "tool_input": {"edits": [{row[0]: row[column]} for row in ROWS]},
    }


SMALL = 32768

# A value as it is sent, and as it must arrive.
PATHS = [
    (r"C:\Users\Ann Müller (Work)\작업\a.txt", "/c/Users/Ann Müller (Work)/작업/a.txt"),
    (r"D:\new\tab\users\&$x [*]", "/d/new/tab/users/&$x [*]"),
    ("e:/mixed\\path\\", "/e/mixed/path/"),
    ("C:\\", "/c"),
    (r"\\server\share\a", "//server/share/a"),
    (r"\\?\C:\long", "/c/long"),
    *(
        (same, same)
        for same in ["", "/c/a", "a/b", r"\\.\pipe\a", r"\a", r"C:a\b", 'C:\\"a"', "C:\\a\nb"]
    ),
]
NOISE = [
    *'"\\{}[],: \n\r\t\x01\x7f\x00é작😀$`*&%',
    r'{"file_path":"C:\\a\\b"}',
    ',"cwd":"C:\\a"',
    "C:\\Users",
]


def generated_event(rng, size):
    """An event and its expected form, as JSON in one of several layouts."""

    def text(length=12):
        noise = "".join(rng.choices(NOISE, k=length))
        return noise, noise

    def pair(fields):
        items = list(fields.items())
        rng.shuffle(items)
        return tuple({name: value[side] for name, value in items} for side in (0, 1))

    files = rng.choices(PATHS, k=rng.randrange(4))
    tool_input = {
        "content": text(size),
        "command": (r"C:\a\b.exe",) * 2,
        'a"cwd': (r"C:\a",) * 2,
        "my_path": (r"C:\a",) * 2,
        "file_path": rng.choice([*PATHS, (r"src\a.ts", "src/a.ts")]),
        "path": rng.choice([*PATHS, (r"HKLM\Software",) * 2, (None, None), ([1], [1])]),
        "notebook_path": rng.choice(PATHS),
    }
    tool_response = {
        "file": pair({"filePath": rng.choice(PATHS), "content": text()}),
        "filenames": tuple([file[side] for file in files] for side in (0, 1)),
        "lines": (["cwd", r"C:\a"],) * 2,
    }
    event = {name: rng.choice(PATHS) for name in ["cwd", "transcript_path"]}
    event["agent_transcript_path"] = rng.choice(PATHS)
    event.update(tool_input=pair(tool_input), tool_response=pair(tool_response))
    layout = rng.choice([{"separators": (",", ":")}, {}, {"indent": 2}])
    escaped, end = rng.random() < 0.2, rng.choice(["\n", "\n", "", "\n\n", "\r\n"])
    return [
        (json.dumps(side, ensure_ascii=escaped, **layout) + end).encode() for side in pair(event)
    ]


def padded(path, length):
    """An event of exactly this length, with the path at its end."""
    start, end = b'{"content":"', b'","cwd":"' + path + b'"}\n'
    return start + b"x" * (length - len(start) - len(end)) + end


class EventTest(ShellTest):
    def check_events(self, pairs):
        for number, (sent, _) in enumerate(pairs):
            (self.folder / f"{number}.in").write_bytes(sent)
        script = 'for f in *.in; do exec <"$f"; win_hooks_respell_event posix; cat >"$f.out"; done'
        self.check(LOAD + script, [])
        for number, (_, expected) in enumerate(pairs):
            self.assertEqual((self.folder / f"{number}.in.out").read_bytes(), expected, number)

    def test_generated_small_events(self):
        rng = random.Random(1)
        sizes = rng.choices([20, 20, 1000], k=10 if WINDOWS else 400)
        self.check_events([generated_event(rng, size) for size in sizes])

    def test_generated_large_events(self):
        rng = random.Random(2)
        pairs = [generated_event(rng, 9000) for _ in range(3 if WINDOWS else 150)]
        self.assertGreater(min(len(sent) for sent, _ in pairs), SMALL)
        self.check_events(pairs)

    def test_a_path_across_the_end_of_the_first_read(self):
        lengths = range(SMALL - 1, SMALL + (2 if WINDOWS else 24))
        self.check_events([(padded(rb"C:\\a", n), padded(b"/c/a", n - 1)) for n in lengths])

    @same_everywhere
    def test_what_is_not_an_event_arrives_unchanged(self):
        texts = [b"", b"\n", b"\xff\xfe text", b'{"cwd":"C:\\\\cut off', b'{"cwd":']
        self.check_events([(text, text) for text in texts])

    def test_a_native_program_reads_two_megabytes_from_a_pipe(self):
        sent, expected = generated_event(random.Random(3), 500_000)
        self.assertGreater(len(sent), 2_000_000)
        copy = "import sys; sys.stdout.buffer.write(sys.stdin.buffer.read())"
        result = self.bash(EVENT + f'exec "$PYTHON" -c "{copy}"', sent)
        self.assertTrue(result.stdout == expected, result.stderr)

    def test_a_small_event_starts_no_process_and_stays_a_pipe(self):
        script = '[[ -p /dev/stdin ]]; read -r line; echo "${!-none} $line ${LC_ALL-}"'
        self.check(EVENT + script, ['none {"cwd":"/c/a"} '], b'{"cwd":"C:\\\\a"}\n')

    def test_a_hook_that_does_not_read(self):
        result = self.bash(EVENT + "true & wait; exit 2", padded(b"a", 1_000_000))
        self.assertEqual((result.returncode, result.stdout, result.stderr), (2, b"", b""))

    def test_the_hook_goes_on_only_when_the_filter_has_started(self):
        slow = "sleep 1; open my $mark, '>', 'started'; do qq($ENV{SOURCES}/bash/event_paths.pl);"
        (self.folder / "slow").write_bytes(slow.encode())
        script = "win_hooks_path_filter=slow; win_hooks_respell_event posix; rm started; cat"
        for length in [100, SMALL + 100]:
            sent, expected = padded(rb"C:\\a", length), padded(b"/c/a", length - 1)
            self.check(LOAD + script, [expected.decode().strip()], sent.strip())

    def test_without_perl_bash_does_it_alone(self):
        script = "win_hooks_path_filter=absent; win_hooks_respell_event mixed; cat"
        self.check(LOAD + script, ['{"cwd":"C:/a"}'], rb'{"cwd":"C:\\a"}')

    def test_the_shared_table_in_bash_and_in_perl(self):
        for padding in 0, SMALL:
            sent = json.dumps(table_event(1)) + " " * padding + "\n"
            result = self.bash(LOAD + "win_hooks_respell_event mixed; cat", sent.encode())
            self.assertEqual(json.loads(result.stdout), table_event(2))

    def test_each_spelling(self):
        for spelling, path in {"mixed": "C:/a", "posix": "/c/a", "windows": r"C:\\a"}.items():
            for length in [100, SMALL + 100]:
                script = LOAD + f"win_hooks_respell_event {spelling}; cat"
                self.assertIn(
                    f'"{path}"'.encode(), self.bash(script, padded(rb"C:\\a", length)).stdout
                )


class ReplyTest(ShellTest):
    def check_reply(self, written, expected):
        (self.folder / "hook").write_bytes(b"exec bash -c 'cat; exit 2'")
        result = self.bash(REPLY, written.encode())
        self.assertEqual((result.returncode, result.stderr), (2, b""))
        self.assertTrue(result.stdout == expected.encode(), result.stdout[-300:])

    def test_path_fields_in_any_layout_and_after_any_content(self):
        def reply(file, share, root, size):
            content = '{"file_path":"/c/a"} é\\' * size
            changed = {"content": content, "command": "/c/a", "file_path": file, "path": root}
            return {"updatedInput": changed, "watchPaths": [share, "/tmp/a"], "worktreePath": file}

        for size, layout in [(1, {"separators": (",", ":")}), (20_000, {"indent": 2})]:
            written = reply("/c/Ann Lee/é", "//server/share", "/c", size)
            expected = reply("C:\\Ann Lee\\é", r"\\server\share", "C:\\", size)
            self.check_reply(*(json.dumps(side, **layout) for side in (written, expected)))

    def test_one_bare_path(self):
        self.check_reply("/d/work trees/a\n", "D:\\work trees\\a\n")

    @same_everywhere
    def test_other_output_is_unchanged(self):
        for text in ["", "/c/a\n/c/b\n", 'see {"path":"/c/a"}', "{ unfinished\n"]:
            self.check_reply(text, text)

    def test_a_whole_object_is_passed_on_while_the_hook_runs(self):
        hook = """echo '{"async":true}'
            for _ in {1..100}; do [[ -s reply ]] && break; sleep 0.1; done
            cat reply >&3"""
        (self.folder / "hook").write_bytes(hook.encode())
        self.check("exec 3>&1 >reply\n" + REPLY, ['{"async":true}'])

    def test_the_output_is_complete_when_the_shell_has_ended(self):
        (self.folder / "wrapper").write_bytes(REPLY.encode())
        (self.folder / "hook").write_bytes(b"echo /c/a; exit 2")
        self.check('bash wrapper >reply; echo "$? $(<reply)"', ["2 C:\\a"])
