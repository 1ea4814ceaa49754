"""The function leaves the script as it was, and the right jq gets the call."""

from pathlib import Path

from installed import JQ, HooksCase

NATIVE = Path(JQ or "").as_posix()


class FunctionTest(HooksCase):
    def test_the_script_keeps_its_state(self):
        script = r"""
            set -Eeuao pipefail; shopt -s nocasematch; IFS=:; LC_ALL=C.UTF-8; text=é
            trap 'echo trapped' ERR
            [[ abc =~ a(b) ]]
            state() { set +o; shopt; trap; declare -p; echo "${#text}"; }
            state >before
            jq -r .a <<<'{"a":"quick"}'
            jq -c '[.a]' <<<'{"a":"full"}'
            state >after
            set +e
            jq -e .b <<<'{}'
            set -x; jq .a <<<'{"a":1}' 2>trace; set +x"""
        printed = self.bash(script, WIN_HOOKS_JQ=NATIVE)
        self.assertEqual(printed, b'quick\n["full"]\nnull\ntrapped\n1\n')
        self.assertEqual((self.folder / "trace").read_text(), "")
        before, after = (
            set((self.folder / name).read_bytes().splitlines()) for name in ("before", "after")
        )
        changing = (b" BASH_LINENO=", b" _=", b"SECONDS=", b"RANDOM=", b" BASHPID", b" EPOCH")
        self.assertEqual([x for x in before ^ after if not any(c in x for c in changing)], [])

    def test_a_read_only_ifs_goes_to_the_full_jq(self):
        rows = [("""readonly IFS; jq .a <<<'{"a":1}' 2>&1""", "1\n")]
        self.check(rows, WIN_HOOKS_JQ=NATIVE)

    def test_which_jq_runs(self):
        self.write("own/jq", "#!/bin/sh\necho own")
        java = self.write("java", 'echo "java $*"; exit 3')
        rows = [
            ("jq -n 'a b'; echo $?", "java -n a b\n3\n"),
            ("command jq -n 'a b'; echo $?", "java -n a b\n3\n"),
            ("PATH=$PWD/own:$PATH jq .a <<<{}", "own\n"),
            ("PATH=$PATH:$PWD/own jq .a <<<{}", "null\n"),
            ("PATH=$PATH:$PWD/own jq -n 1", "own\n"),
            ("PATH=$PATH:own jq -n 1", "java -n 1\n"),
            ("PATH=/nowhere jq -n 1", "java -n 1\n"),
            (
                "WIN_HOOKS_JQ_JAVA=gone jq -n 1 2>&1; echo $?",
                "jq: not installed, and win-hooks cannot run this call without it."
                " Run: winget install jqlang.jq\n127\n",
            ),
            ('jq() { echo inherited; }; . "$PWD/_hooks/bash/jq"; jq', "inherited\n"),
        ]
        self.check(rows, WIN_HOOKS_JQ="C:/gone/jq.exe", WIN_HOOKS_JQ_JAVA=java)

    def test_the_stand_in(self):
        rows = [
            ("""command jq -r '.a // "x"' <<<{}""", "x\n"),
            ("""printf '{"a":[1]}' | command jq -c .a""", "[1]\n"),
            ("command jq .a <<<{ 2>/dev/null || echo failed", "failed\n"),
        ]
        self.check(rows, WIN_HOOKS_JQ=NATIVE)
