package winhooks.lint.code;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.command.CodeText;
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

  private static final Pattern CONTINUES = Pattern.compile("\\W*(el(se|if)\\b|[):{ ]+$)");
  private static final Pattern TESTS = Pattern.compile("\\W*(el)?if\\b");
  private static final Pattern LEAVES =
      Pattern.compile("(return|raise|sys\\.exit|process\\.exit)\\b");
  private static final Pattern HOLDS_A_TEST =
      Pattern.compile("(?:const |let |var )?(\\w{4,40}) ?= ?(?=hasattr\\(|.*(?:[=!]=|startswith))");
  private static final Pattern TRIES = Pattern.compile("try\\b");

  private final NavigableMap<Integer, Block> lines = new TreeMap<>();
  private final Deque<Block> open = new ArrayDeque<>();

  /** The variables that hold a test of the platform, as after {@code HAS_ALARM = hasattr(...)}. */
  private final Set<String> flags = new HashSet<>();

  private final String text;
  private int readUpTo;

  /** With {@code asks}, the block's own header tests the platform. */
  private record Block(int indent, boolean inTry, boolean byPlatform, boolean asks) {}

  Blocks(SourceText source) {
    Block file = new Block(-1, false, false, false);
    open.push(file);
    lines.put(-1, file);
    text = source.text();
  }

  private Block read(String line) {
    String text = line.strip().toLowerCase(Locale.ROOT);
    int indent = line.length() - line.stripLeading().length();
    boolean continuesTest = false;
    while (open.element().indent >= indent) {
      continuesTest = open.pop().asks && CONTINUES.matcher(text).lookingAt();
    }
    Block outer = open.element();
    boolean tests =
        TESTS.matcher(text).lookingAt() || text.contains(" if ") || text.contains(" ? ");
    boolean asks = continuesTest || (tests && namesPlatform(text));
    if (indent == 0 && Texts.containsAny(text, PLATFORM)) {
      Matcher flag = HOLDS_A_TEST.matcher(text);
      if (flag.lookingAt()) {
        flags.add(flag.group(1));
      }
    }
    if (outer.asks && LEAVES.matcher(text).lookingAt()) {
      // After "if os.name == 'nt': return", the rest of the function depends on the platform too.
      open.pop();
      Block around = open.pop();
      open.push(new Block(around.indent, around.inTry, true, around.asks));
      open.push(outer);
    }
    boolean tries = TRIES.matcher(text).lookingAt() || text.contains("suppress(");
    Block block = new Block(indent, outer.inTry || tries, outer.byPlatform || asks, asks);
    open.push(block);
    return block;
  }

  private boolean namesPlatform(String test) {
    return Texts.containsAny(test.replace("af_unix", ""), PLATFORM)
        || (!flags.isEmpty() && Texts.words(test, "").stream().anyMatch(flags::contains));
  }

  boolean isInTry(int offset) {
    return at(offset).inTry;
  }

  boolean dependsOnPlatform(int offset) {
    return at(offset).byPlatform;
  }

  /** Most questions are about imports, so a file is read only as far as it is asked about. */
  private Block at(int offset) {
    while (readUpTo <= offset && readUpTo < text.length()) {
      String line = text.substring(readUpTo, CodeText.lineEnd(text, readUpTo));
      if (!line.isBlank()) {
        lines.put(readUpTo, read(line));
      }
      readUpTo += line.length() + 1;
    }
    return Objects.requireNonNull(lines.floorEntry(offset)).getValue();
  }
}
