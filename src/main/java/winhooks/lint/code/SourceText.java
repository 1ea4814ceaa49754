package winhooks.lint.code;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import winhooks.command.CodeText;
import winhooks.text.Limits;
import winhooks.world.WindowsTests;

/**
 * Searches in one text of Python or JavaScript. Each answer is kept, however many hooks reach the
 * file.
 */
public final class SourceText {
  private final String text;
  private final String code;
  private final NavigableMap<Integer, CodeText.Literal> literals = new TreeMap<>();

  private final Map<String, List<Integer>> offsetsByName = new HashMap<>();
  private final Map<String, Boolean> contained = new HashMap<>();
  private final Map<String, List<CodeText.Literal>> literalsWith = new HashMap<>();
  private @Nullable List<PythonImports.Import> imports;
  final Map<String, List<Use>> searches = new HashMap<>();
  private final Map<Object, Integer> firstMatches = new HashMap<>();
  private @Nullable Blocks blocks;
  private @Nullable Boolean testsForWindows;

  SourceText(CodeText split) {
    text = split.text();
    code = split.code();
    split.literals().forEach(literal -> literals.put(literal.offset(), literal));
  }

  /** With spaces in place of comments and docstrings. */
  public String text() {
    return text;
  }

  /** With spaces in place of the content of strings too. */
  public String code() {
    return code;
  }

  public Collection<CodeText.Literal> literals() {
    return Collections.unmodifiableCollection(literals.values());
  }

  boolean contains(String part) {
    Boolean known = contained.get(part);
    if (known == null) {
      known = text.contains(part);
      contained.put(part, known);
    }
    return known;
  }

  /** The answer of a search that gives an offset or -1. It runs once for each key. */
  public int firstOf(Object key, ToIntFunction<String> search) {
    return firstMatches.computeIfAbsent(key, unused -> search.applyAsInt(text));
  }

  List<CodeText.Literal> literalsWith(String part) {
    if (!contains(part)) {
      return List.of();
    }
    return literalsWith.computeIfAbsent(
        part,
        key ->
            literals.values().stream()
                .filter(one -> one.text().contains(key))
                .limit(Limits.USES_PER_NAME)
                .toList());
  }

  List<PythonImports.Import> pythonImports() {
    if (imports == null) {
      imports = PythonImports.of(this);
    }
    return imports;
  }

  Blocks blocks() {
    if (blocks == null) {
      blocks = new Blocks(this);
    }
    return blocks;
  }

  /**
   * The offsets of a name such as {@code fork} or {@code os.fork}, outside strings and comments.
   */
  List<Integer> find(String name) {
    return new ArrayList<>(offsetsByName.computeIfAbsent(name, this::search));
  }

  private List<Integer> search(String name) {
    List<Integer> offsets = new ArrayList<>();
    for (int at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
      if ((name.startsWith(".") || !isInName(at - 1)) && !isInName(at + name.length())) {
        offsets.add(at);
      }
    }
    return offsets;
  }

  private boolean isInName(int at) {
    return at >= 0 && at < code.length() && Character.isJavaIdentifierPart(code.charAt(at));
  }

  /** The line around an offset, cut to 200 characters on each side for minified files. */
  String line(int offset) {
    String near = text.substring(Math.max(0, offset - 200), Math.min(text.length(), offset + 200));
    int at = Math.min(offset, 200);
    return near.substring(near.lastIndexOf('\n', at - 1) + 1, CodeText.lineEnd(near, at));
  }

  /**
   * Whether the line of an offset starts with a blank. The search ends where {@link #line} cuts.
   */
  boolean isIndented(int offset) {
    int start = offset;
    while (start > Math.max(0, offset - 200) && text.charAt(start - 1) != '\n') {
      start--;
    }
    return text.startsWith(" ", start) || text.startsWith("\t", start);
  }

  /** The part of a line between the commas or semicolons around an offset. */
  String expression(int offset) {
    int start = offset;
    int end = offset;
    while (start > Math.max(0, offset - 200) && ",;\n".indexOf(code.charAt(start - 1)) < 0) {
      start--;
    }
    while (end < Math.min(code.length(), offset + 200) && ",;\n".indexOf(code.charAt(end)) < 0) {
      end++;
    }
    return text.substring(start, end);
  }

  /**
   * The offset after the parenthesis that follows the name at {@code offset}, or -1 if none does.
   */
  int argumentsStart(int offset) {
    int at = offset;
    while (isInName(at) || code.startsWith(".", at)) {
      at++;
    }
    return code.startsWith("(", at) ? at + 1 : -1;
  }

  /** The text between the parentheses of the call at {@code offset}; empty when it is no call. */
  String arguments(int offset) {
    int start = argumentsStart(offset);
    int at = start;
    for (int open = 1; start >= 0 && at < code.length() && at - start < 2000; at++) {
      open += code.charAt(at) == '(' ? 1 : code.charAt(at) == ')' ? -1 : 0;
      if (open == 0) {
        break;
      }
    }
    return start < 0 ? "" : text.substring(start, at);
  }

  /** The string that the call's first argument is, or starts with, or lists first. */
  @Nullable String firstLiteral(int offset) {
    return literalFrom(argumentsStart(offset));
  }

  private @Nullable String literalFrom(int start) {
    int at = start;
    while (at >= 0 && at < code.length() && " \t\n[(".indexOf(code.charAt(at)) >= 0) {
      at++;
    }
    at += code.startsWith("f", at) || code.startsWith("r", at) ? 1 : 0;
    CodeText.Literal literal = literals.get(at);
    return literal == null ? null : literal.text();
  }

  boolean testsForWindows() {
    if (testsForWindows == null) {
      testsForWindows = WindowsTests.inCode(text) >= 0;
    }
    return testsForWindows;
  }
}
