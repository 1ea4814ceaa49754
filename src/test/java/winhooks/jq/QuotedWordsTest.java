package winhooks.jq;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuotedWordsTest {
  @Test
  void readsEachFormOfQuoting() {
    QuotedWords words = new QuotedWords("'' a\\ \\\"b\\\\ $'it\\'s\\n\\E\\303\\253' ");

    assertThat(words.nextText()).isEmpty();
    assertThat(words.nextText()).isEqualTo("a \"b\\");
    assertThat(words.nextText()).isEqualTo("it's\n\033ë");
    assertThat(words.hasNext()).isFalse();
  }

  @Test
  void readsBytesThatGitBashLeftUnescaped() {
    QuotedWords words = new QuotedWords("Zo\tc3\tab $'\tec\\236\\221' ");

    assertThat(words.nextText()).isEqualTo("Zoë");
    assertThat(words.nextText()).isEqualTo("작");
  }
}
