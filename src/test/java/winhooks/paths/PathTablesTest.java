package winhooks.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static winhooks.paths.Machines.WINDOWS;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathTablesTest {
  /** Quotes are part of the paths, so the tables' own quote is a character that they never use. */
  private static final char NO_QUOTE = '^';

  @ParameterizedTest
  @CsvFileSource(resources = "cygpath.txt", delimiter = '|', quoteCharacter = NO_QUOTE)
  void agreesWithCygpath(String pasted, String windows, String mixed, String msys)
      throws PathException {
    assertThat(WINDOWS.convert(pasted, PathForm.WINDOWS)).isEqualTo(windows);
    assertThat(WINDOWS.convert(pasted, PathForm.MIXED)).isEqualTo(mixed);
    assertThat(WINDOWS.convert(pasted, PathForm.MSYS)).isEqualTo(msys);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "beyond-cygpath.txt", delimiter = '|', quoteCharacter = NO_QUOTE)
  void convertsWhatCygpathCannot(String pasted, PathForm to, String result) throws PathException {
    assertThat(WINDOWS.convert(pasted, to)).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "refused.txt", delimiter = '|', quoteCharacter = NO_QUOTE)
  void refusalNamesPathCauseAndAdvice(String pasted, PathForm to, String cause, String advice) {
    assertThatThrownBy(() -> WINDOWS.convert(pasted, to))
        .isInstanceOf(PathException.class)
        .message()
        .containsSubsequence(pasted, cause, advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"  C:\\a b  ", "C:\\a b\r\n", "\"C:\\a b \" ", "\u202AC:\\a b\u00A0"})
  void dropsBlanksAroundThePath(String pasted) throws PathException {
    assertThat(WINDOWS.convert(pasted, PathForm.MSYS)).isEqualTo("/c/a b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\a\temp", "C:\\a\new"})
  void showsTheEscapeThatBecameAControlCharacter(String pasted) {
    assertThatThrownBy(() -> WINDOWS.convert(pasted, PathForm.MSYS))
        .message()
        .contains("control character")
        .containsAnyOf("C:\\a\\temp", "C:\\a\\new");
  }
}
