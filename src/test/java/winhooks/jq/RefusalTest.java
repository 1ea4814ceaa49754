package winhooks.jq;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the stand-in cannot do is named, with the remedy, and no filter can hide that. */
class RefusalTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          -C . => 2 => the option -C
          -rC . => 2 => the option -C
          --seq . => 2 => the option --seq
          -L lib . => 2 => the option -L
          'import "a" as a; .' => 3 => the directive import
          'include "a"; .' => 3 => the directive include
          '. as [$a] ?// $a | $a' => 3 => the operator ?//
          '1, input_line_number' => 3 => input_line_number/0
          'if false then @base32 else 1 end' => 3 => @base32/0
          '"a" | test("a"; "l")?' => 5 => the regex flag l
          '"a" | sub("a"; "b", "c")? // 1' => 5 => a replacement with no value or several
          'try (0 | strftime("%Q")) catch 1' => 5 => the date directive %Q
          '"1" | strptime("%j")?' => 5 => the strptime directive %j
          'def f: 1 + f; try f catch 1' => 5 => recursion this deep
          """)
  void refuses(String commandLine, int exitCode, String what) {
    Outcome outcome = new Call(commandLine, "{}").toStandIn(Path.of("."));

    assertThat(outcome.withoutStderr()).isEqualTo(new Outcome(exitCode, "", ""));
    assertThat(outcome.stderr())
        .contains(what, "not supported by the jq stand-in", "winget install jqlang.jq")
        .hasLineCount(1);
  }
}
