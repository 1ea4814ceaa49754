package winhooks.reach;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import winhooks.text.Texts;

/**
 * Which lines of a script stand in a {@code try}, or behind a test of the platform, going by their
 * indentation. It serves reports only: the layers ask the running script.
 */
final class Blocks {
  private static final List<String> PLATFORM =
      List.of(
          "platform",
          "os.name",
          "windows",
          "is_win",
          "iswin",
          "posix",
          "unix",
          "darwin",
          "linux",
          "macos",
          "msvcrt",
          "hasattr(");

  private final NavigableMap<Integer, Block> lines = new TreeMap<>();

  /** With {@code asks}, the block's own header tests the platform. */
  private record Block(int indent, boolean inTry, boolean byPlatform, boolean asks) {}

  Blocks(SourceText source) {
    Block file = new Block(-1, false, false, false);
    Deque<Block> open = new ArrayDeque<>(List.of(file));
    lines.put(-1, file);
    int offset = 0;
    for (String line : source.text().split("\n", -1)) {
      if (!line.isBlank()) {
        lines.put(offset, read(line, open));
      }
      offset += line.length() + 1;
    }
  }

  private static Block read(String line, Deque<Block> open) {
    String text = line.strip().toLowerCase(Locale.ROOT);
    int indent = line.length() - line.stripLeading().length();
    boolean continuesTest = false;
    while (open.element().indent >= indent) {
      continuesTest = open.pop().asks && text.matches("(?s)\\W*(el(se|if)\\b.*|[):{ ]+)");
    }
    Block outer = open.element();
    boolean tests =
        text.matches("(?s)\\W*(el)?if\\b.*") || text.contains(" if ") || text.contains(" ? ");
    boolean asks =
        continuesTest || (tests && Texts.containsAny(text.replace("af_unix", ""), PLATFORM));
    if (outer.asks && text.matches("(?s)(return|raise|sys\\.exit|process\\.exit)\\b.*")) {
      // After "if os.name == 'nt': return", the rest of the function depends on the platform too.
      open.pop();
      Block around = open.pop();
      open.push(new Block(around.indent, around.inTry, true, around.asks));
      open.push(outer);
    }
    boolean tries = text.matches("(?s)try\\b.*") || text.contains("suppress(");
    Block block = new Block(indent, outer.inTry || tries, outer.byPlatform || asks, asks);
    open.push(block);
    return block;
  }

  boolean isInTry(int offset) {
    return at(offset).inTry;
  }

  boolean dependsOnPlatform(int offset) {
    return at(offset).byPlatform;
  }

  private Block at(int offset) {
    return Objects.requireNonNull(lines.floorEntry(offset)).getValue();
  }
}
