package winhooks.shell;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          a | b && c || d; e & => a b c d e
          A=1 a "$(b `c`)" <(d) => c b d a
          if a; then b; elif c; then d; else e; fi => a b c d e
          for x in $(a); do b; done; while c; do d; done => a b c d
          case $x in jq|*.sh) a ;; (b) c ;; esac => a c
          f() { a; }; function g { b; } => a b
          [[ $x =~ (jq|b) ]] && (( n > 1 )) && a => a
          echo 'jq; b' "python3" # c => echo
          cat <<E¶jq $(a)¶E¶b => cat a b
          cat <<'E'¶$(a)¶E => cat
          x=(one $(a)); b "${x[@]:-$(c)}" => a c b
          """)
  void findsTheCommands(String text, String names) {
    Script script = Script.parse(text.replace('¶', '\n'));
    assertThat(script.problem()).isNull();
    assertThat(script.commands().stream().map(Command::name).filter(name -> !name.isEmpty()))
        .containsExactly(names.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a 'b", "a \"b", "a $(b", "if a; then b", "a |", "a )", "cat <<E", "a \\"})
  void saysWhatItCannotFollow(String text) {
    assertThat(Script.parse(text).problem()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "a b >c, true",
    "A=1 a;, true",
    "a &, false",
    "! a, false",
    "(a), false",
    "a | b, false"
  })
  void knowsASoleCommand(String text, boolean sole) {
    assertThat(Script.parse(text).sole() != null).isEqualTo(sole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"$(", "(", "${a:-", "\"$(", "{ ", "if ", "$((", "f() ", "@(", "<("})
  void refusesDeepNesting(String opening) {
    assertThat(Script.parse("a=1; " + opening.repeat(20_000)).problem()).isNotNull();
  }

  @Property(tries = 5000, seed = "20261221")
  void neverThrowsAndKeepsOffsetsInsideTheText(@ForAll("shellLike") String text) {
    for (ShellLevel level : ShellLevel.of(Script.parse(text))) {
      for (Command command : level.script().commands()) {
        for (Word word : command.words()) {
          assertThat(word.end()).isBetween(word.start(), level.script().text().length());
        }
      }
    }
    Script script = Script.parse(text);
    assertThat(script.problem() == null || script.commands().isEmpty()).isTrue();
  }

  @Provide
  Arbitrary<String> shellLike() {
    Arbitrary<String> token =
        Arbitraries.of(
            " ",
            " ",
            "\n",
            "a",
            "=",
            "'",
            "\"",
            "`",
            "\\",
            "$",
            "${",
            "}",
            "$(",
            "(",
            ")",
            "((",
            "))",
            "[[ ",
            " ]]",
            "<<",
            "<<-",
            "E",
            "<",
            ">",
            "|",
            "&",
            ";",
            ";;",
            "#",
            ":-",
            "if ",
            "then ",
            "fi",
            "case ",
            " in ",
            "esac",
            "for ",
            "do ",
            "done",
            "{ ",
            "function ",
            "bash -c ",
            "eval ",
            "$'",
            "@(",
            "env ",
            "timeout ");
    return Arbitraries.oneOf(
        token.list().ofMaxSize(14).map(list -> String.join("", list)),
        Arbitraries.strings().ofMaxLength(30));
  }
}
