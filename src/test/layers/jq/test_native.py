"""A native jq shows a script the same on Windows as anywhere else."""

import subprocess
from pathlib import Path

from installed import JQ, WINDOWS, HooksCase, posix

LINE_ENDS = [
    (r"""jq -nr '"a", "b\r", "c\r\nd"'""", "a\nb\r\nc\r\nd\n"),
    (r"""jq -nj '"a\n", "b\r"'""", "a\nb\r"),
    (r"jq -Rsc . <crlf", '"a\\r\\nb\\r"\n'),
    ("jq -ne false; echo $?", "false\n1\n"),
    ("{ jq -n 1; read -r line; echo $line; } <<<unread", "1\nunread\n"),
]
ARGUMENTS = [
    (
        r"""jq -nc --arg p /api/v1 '[$p, "x=/a/b"] + $ARGS.positional' --args /c '*' '' 'é "\'""",
        '["/api/v1","x=/a/b","/c","*","","é \\"\\\\"]\n',
    ),
    (
        """P=/a:/c E=日本 HOME=/c/a jq -nr 'env.P, $ENV.E, env.HOME, env.MSYS2_ARG_CONV_EXCL'""",
        "/a:/c\n日本\n/c/a\nnull\n",
    ),
    ("jq -c --stream . <<<[1]", "[[0],1]\n[[0]]\n"),
]
FILES = [
    (
        'jq -c . "$PWD/one" one "$temporary" /dev/null /dev/stdin <(echo 3) <<<2',
        "1\n1\n7\n2\n3\n",
    ),
    (
        'HOME=/h jq -nc --slurpfile s /dev/stdin --rawfile r "$PWD/crlf" -f "$PWD/filter" <<<4',
        '[[4],"a\\r\\nb\\r","/h"]\n',
    ),
    ('jq -n -L "$PWD" \'include "m"; env | two\'', "2\n"),
    ("jq . /no/such/file 2>/dev/null; echo $?", "2\n"),
]
LONG = [
    (
        'jq -nc --arg a "$long" --argjson b "[$list 1]" --arg c /c'
        " '[($a | length, .[:5]), ($b, $ARGS.named.b | length), $c]'",
        '[40000,"\\"\\\\\\r\\né",20001,20001,"/c"]\n',
    ),
    (
        """jq -nc "\\$ARGS.positional | [length, .[-1]] # $list" --jsonargs {1..7000}""",
        "[7000,7000]\n",
    ),
]
BEFORE = r"""
    temporary=/tmp/jq-test-$$; echo 7 >"$temporary"; trap '/bin/rm "$temporary"' EXIT
    printf -v long '"\\\r\né%.0s' {1..8000}
    printf -v list '0,%.0s' {1..20000}"""


class NativeTest(HooksCase):
    def setUp(self):
        super().setUp()
        self.write("one", "1\n")
        self.write("crlf", "a\r\nb\r")
        self.write("filter", "# a comment\n[$s, $r, env.HOME]")
        self.write("m.jq", "def two: 2;")

    def test_the_jq_found_at_repair_time(self):
        probe = subprocess.run([JQ, "-b", "-n", "1"], capture_output=True)
        self.check(
            [*LINE_ENDS, *ARGUMENTS, *FILES, *LONG, ("compgen -G '/tmp/win-hooks-jq.'$$.*", "")],
            before=BEFORE,
            WIN_HOOKS_JQ=Path(JQ).as_posix(),
            WIN_HOOKS_JQ_BINARY="1" if WINDOWS and probe.returncode == 0 else "",
        )

    def test_a_jq_of_unknown_version_on_the_path(self):
        self.check(LINE_ENDS, before=f"PATH+=':{posix(Path(JQ).parent)}'")
