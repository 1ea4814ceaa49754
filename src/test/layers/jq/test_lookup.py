"""Compares the look-ups with jq. TEST_SEED and TEST_CALLS give other and longer runs."""

import os
import subprocess
from random import Random

from calls import random_call
from installed import JQ, WINDOWS, HooksCase

SEED = int(os.environ.get("TEST_SEED", 1))
CALLS = int(os.environ.get("TEST_CALLS", 150 if WINDOWS else 1000))
DECLINED = 99
SETTINGS = [
    "",
    "set -euo pipefail; IFS=$'\\n\\t'; LC_ALL=C.UTF-8",
    "IFS=a1; shopt -s nocasematch extglob failglob nullglob; set -aC",
]


def real_jq(arguments, stdin):
    done = subprocess.run([JQ, *arguments], input=stdin, capture_output=True)
    return done.returncode, done.stdout.replace(b"\r\n", b"\n") if WINDOWS else done.stdout


class LookupTest(HooksCase):
    def run_calls(self, calls, settings="", **variables):
        """Returns the exit code and the output of each call."""
        for number, (arguments, stdin) in enumerate(calls):
            self.write(f"calls/{number}.arguments", "".join(f"{word}\0" for word in arguments))
            # A here-string is read in blocks, and a file byte by byte.
            if stdin.endswith(b"\n") and b"\0" not in stdin:
                self.write(f"calls/{number}.text", stdin[:-1] + b"\0")
            else:
                self.write(f"calls/{number}.in", stdin)
        script = f"""{settings}
            for ((n = 0; n < {len(calls)}; n++)); do
              mapfile -t -d '' words <"calls/$n.arguments"
              if [[ -f calls/$n.text ]]; then
                mapfile -t -d '' text <"calls/$n.text"
                jq "${{words[@]}}" <<<"${{text[0]}}"
              else
                jq "${{words[@]}}" <"calls/$n.in"
              fi >|"calls/$n.out" && echo 0 || echo "$?"
            done"""
        codes = self.bash(script, **variables).split()
        self.assertEqual(len(codes), len(calls))
        self.assertNotIn("line", self.stderr)
        outputs = [(self.folder / f"calls/{n}.out").read_bytes() for n in range(len(calls))]
        return list(zip(map(int, codes), outputs))

    def without_full_jq(self):
        self.write("_hooks/bash/jq-full", f"win_hooks_jq_resume() {{ return {DECLINED}; }}")

    def test_every_answer_is_that_of_jq(self):
        self.without_full_jq()
        random = Random(SEED)
        calls = [random_call(random) for _ in range(CALLS)]
        results = self.run_calls(calls)
        for settings in SETTINGS[1:]:
            self.assertEqual(self.run_calls(calls, settings), results, settings)
        for call, result in zip(calls, results):
            expected = (DECLINED, b"") if result[0] == DECLINED else real_jq(*call)
            self.assertEqual(result, expected, call)
        answered = sum(code != DECLINED for code, _ in results)
        self.assertGreater(answered, CALLS * 0.3)
        self.assertLess(answered, CALLS * 0.9)

    def test_usual_calls_need_no_full_jq(self):
        self.without_full_jq()
        event = r'{"cwd":"C:\\né","in":{"text":"a\n\"b\"\u001b","n":1.5,"l":[{}],"no":false}}'
        rows = [
            (["-r", ".cwd"], 0, "C:\\né\n"),
            ([".cwd"], 0, '"C:\\\\né"\n'),
            (["-j", ".in.path // .cwd // empty"], 0, "C:\\né"),
            (["-r", ".in.no // empty"], 0, ""),
            (["-r", '.x.y // ""'], 0, "\n"),
            (["-r", ".x // 0"], 0, "0\n"),
            (["-e", ".in.no"], 1, "false\n"),
            (["-er", ".x // empty"], 4, ""),
        ]
        results = self.run_calls([(arguments, event.encode()) for arguments, _, _ in rows])
        self.assertEqual(results, [(code, text.encode()) for _, code, text in rows])

    def test_only_a_variable_is_read_in_blocks(self):
        """The event is too long to be read byte by byte, so only blocks give an answer."""
        self.without_full_jq()
        before = """printf -v e '{"a":1,"b":"%4100s"}'; echo "$e" >file\n\n"""
        blocks = [
            'x=$(echo "$e" | jq -r .a); echo "$x"',
            """printf '%s\\n' "${e}" | jq '.a // empty' 2>/dev/null""",
            'get() { jq -r "$1" <<<"$e"; }; get .a',
        ]
        single_bytes = [
            'printf %b "$e" | jq .a',
            'jq .a <file; : <<<"$e"',
            'echo "$e" | jq .a <file',
        ]
        if not WINDOWS:
            single_bytes += ['echo -e "$e" | jq .a', 'echo "$e" | /bin/cat | jq .a']
        rows = [(line, "1\n") for line in blocks] + [(line, "") for line in single_bytes]
        self.check(rows, before=before)

    def test_the_full_jq_gets_the_same_stdin(self):
        java = self.write("java", f"/bin/cat; exit {DECLINED}")
        inputs = [
            b"",
            b'{"a":1}\0{',
            b"\0",
            b"{\x01\x7f\xff\xc3\r\n\n",
            b"{\\",
            b"\xc3\xa9" * 50_000,
        ]
        if not WINDOWS:
            sizes = [*range(4094, 4098), *range(16382, 16386)]
            inputs += [b"x" * n + end for n in sizes for end in (b"", b"\n", b"\0\n")]
            random = Random(SEED)
            inputs += [random_call(random)[1] for _ in range(200)]
        calls = [(["-r", ".a.b"], stdin) for stdin in inputs]
        results = self.run_calls(calls, SETTINGS[1], WIN_HOOKS_JQ_JAVA=java)
        self.assertEqual([code for code, _ in results[:6]], [DECLINED] * 6)
        for stdin, (code, output) in zip(inputs, results):
            if code == DECLINED:
                self.assertEqual(output, stdin)
