from support import ShellTest

ROOT = "C:/Ann O'Lee (Work)/p"


class QuoteRootTest(ShellTest):
    def run_as_claude_code_does(self, command, expected, root=ROOT):
        (self.folder / "command").write_bytes(command.replace("@", root).encode())
        script = f"""win_hooks_spaced=("{root}")
            . "$SOURCES/session/quote-root.sh"
            show() {{ printf '[%s]' "$@"; echo; }}
            eval "$(<command)"
            echo "exit $?"
            """
        self.check(script, [line.replace("@", root) for line in expected])

    def test_a_bare_folder_becomes_one_word(self):
        self.run_as_claude_code_does(
            """show @/a 'b"' --in=@ && x=$(show @); show "$x" $#; (exit 3)""",
            ['[@/a][b"][--in=@]', "[[@]][0]", "exit 3"],
        )

    def test_quoted_text_and_data_stay_as_they_are(self):
        self.run_as_claude_code_does(
            """show "a @" 'b @' "$(show "c @")"\ncat <<END\n@\nEND""",
            ["[a @][b @][[c @]]", "@", "exit 0"],
            root="C:/Ann Lee/p",
        )
