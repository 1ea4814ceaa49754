package winhooks.reach;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.text.Limits;

/**
 * Python or JavaScript, split into code, strings and comments. This is no parser. Both texts keep
 * the offsets and line breaks of the original. A file is split and indexed once, however many hooks
 * reach it.
 */
public final class SourceText {
  private final String text;
  private final String code;
  private final NavigableMap<Integer, Literal> literals = new TreeMap<>();
  private final NameIndex names;
  private final TextIndex phrases;
  private final Map<String, List<Integer>> offsetsByName = new HashMap<>();
  private final Map<String, Boolean> contained = new HashMap<>();
  private final Map<String, List<Literal>> literalsWith = new HashMap<>();
  private @Nullable List<PythonImports.Import> imports;
  final Map<String, List<Use>> searches = new HashMap<>();
  private final Map<Pattern, Integer> firstMatches = new HashMap<>();
  private @Nullable Blocks blocks;

  private SourceText(char[] text, char[] code, List<Literal> strings) {
    this.text = new String(text);
    this.code = new String(code);
    phrases = new TextIndex(text);
    for (Literal literal : strings) {
      literals.put(literal.offset, literal);
    }
    names = new NameIndex(this.code, code);
  }

  /** With spaces in place of comments and docstrings. */
  public String text() {
    return text;
  }

  /** With spaces in place of the content of strings too. */
  public String code() {
    return code;
  }

  public Collection<Literal> literals() {
    return Collections.unmodifiableCollection(literals.values());
  }

  boolean contains(String part) {
    Boolean known = contained.get(part);
    if (known == null) {
      known = phrases.mayContain(part) && text.contains(part);
      contained.put(part, known);
    }
    return known;
  }

  /** Comments and docstrings do not count. */
  public boolean isAscii() {
    return phrases.isAscii();
  }

  /**
   * Where a pattern first matches in a way that is accepted, or -1. A file is searched once for
   * each pattern.
   */
  public int first(Pattern pattern, Predicate<MatchResult> accepted) {
    return firstMatches.computeIfAbsent(
        pattern,
        key ->
            key.matcher(text)
                .results()
                .filter(accepted)
                .findFirst()
                .map(MatchResult::start)
                .orElse(-1));
  }

  List<Literal> literalsWith(String part) {
    if (!contains(part)) {
      return List.of();
    }
    return literalsWith.computeIfAbsent(
        part,
        key ->
            literals.values().stream()
                .filter(one -> one.text.contains(key))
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

  /** A string as it is written, without its quotes. The offset is that of the opening quote. */
  public record Literal(String text, int offset) {}

  static SourceText read(String source, Language language) {
    boolean python = language == Language.PYTHON;
    char[] text = source.toCharArray();
    char[] code = text.clone();
    List<Literal> literals = new ArrayList<>();
    char previous = '\n';
    int end = 0;
    for (int at = nextMark(text, 0); at < text.length; at = nextMark(text, end)) {
      char c = text[at];
      previous = lastBefore(text, end, at, previous);
      end = commentEnd(source, at, python);
      if (end > at) {
        blank(text, at, end);
        blank(code, at, end);
      } else if (c == '"' || c == '\'' || (c == '`' && !python)) {
        String quote = String.valueOf(c);
        quote = python && source.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
        int from = at + quote.length();
        int close = stringEnd(source, from, quote);
        end = Math.min(text.length, close + quote.length());
        blank(code, from, close);
        if (c == '`' || (python && at > 0 && "fF".indexOf(text[at - 1]) >= 0)) {
          showPlaceholders(source, code, from, close, python ? "{" : "${");
        }
        if (quote.length() == 3 && previous == '\n') {
          blank(text, from, close);
        } else {
          literals.add(new Literal(source.substring(from, close), at));
        }
      } else if (c == '/' && !python && "(,=:[!&|?{};>\n".indexOf(previous) >= 0) {
        end = regexEnd(source, at);
        blank(code, at + 1, end - 1);
      } else {
        end = at + 1;
      }
      previous = c;
    }
    return new SourceText(text, code, literals);
  }

  /** The next character that may start a comment, a string or a regular expression. */
  private static int nextMark(char[] text, int from) {
    for (int at = from; at < text.length; at++) {
      char c = text[at];
      if (c == '"' || c == '\'' || c == '`' || c == '/' || c == '#') {
        return at;
      }
    }
    return text.length;
  }

  /** The last character of a range that is no space or tab. */
  private static char lastBefore(char[] text, int from, int to, char otherwise) {
    for (int at = to - 1; at >= from; at--) {
      if (text[at] != ' ' && text[at] != '\t') {
        return text[at];
      }
    }
    return otherwise;
  }

  private static int commentEnd(String source, int at, boolean python) {
    char c = source.charAt(at);
    if (python ? c == '#' : c == '/' && source.startsWith("//", at)) {
      return lineEnd(source, at);
    }
    if (!python && c == '/' && source.startsWith("/*", at)) {
      int close = source.indexOf("*/", at + 2);
      return close < 0 ? source.length() : close + 2;
    }
    return at;
  }

  /** A string in plain quotes ends with its line at the latest, so one misreading stays local. */
  private static int stringEnd(String source, int from, String quote) {
    char first = quote.charAt(0);
    boolean oneLine = quote.length() == 1 && first != '`';
    for (int at = from; at < source.length(); at++) {
      char c = source.charAt(at);
      if ((c == first && source.startsWith(quote, at)) || (oneLine && c == '\n')) {
        return at;
      }
      at += c == '\\' ? 1 : 0;
    }
    return source.length();
  }

  private static int regexEnd(String source, int start) {
    boolean inClass = false;
    for (int at = start + 1; at < source.length() && source.charAt(at) != '\n'; at++) {
      char c = source.charAt(at);
      if (c == '/' && !inClass) {
        return at + 1;
      }
      inClass = c == '[' || (inClass && c != ']');
      at += c == '\\' ? 1 : 0;
    }
    return start + 1;
  }

  /** What stands in the braces of a template or an f-string is code again. */
  private static void showPlaceholders(
      String source, char[] code, int from, int to, String opening) {
    for (int at = from, depth = 0; at < to; at++) {
      char c = source.charAt(at);
      depth +=
          c == '{' && (depth > 0 || source.startsWith(opening, at - opening.length() + 1)) ? 1 : 0;
      code[at] = depth > 0 ? c : code[at];
      depth -= depth > 0 && c == '}' ? 1 : 0;
    }
  }

  private static void blank(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\n' ? '\n' : ' ';
    }
  }

  static int lineEnd(String text, int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  /**
   * The offsets of a name such as {@code fork} or {@code os.fork}, outside strings and comments.
   */
  List<Integer> find(String name) {
    int last = name.lastIndexOf('.') + 1;
    List<Integer> offsets = new ArrayList<>();
    if (!phrases.mayContain(name)) {
      return offsets;
    }
    for (int at : offsetsByName.computeIfAbsent(name.substring(last), names::offsetsOf)) {
      if (code.startsWith(name, at - last) && (name.startsWith(".") || !isInName(at - last - 1))) {
        offsets.add(at - last);
      }
    }
    return offsets;
  }

  private boolean isInName(int at) {
    return at >= 0 && at < code.length() && NameIndex.isInName(code.charAt(at));
  }

  /** The line around an offset, cut to 200 characters on each side for minified files. */
  String line(int offset) {
    String near = text.substring(Math.max(0, offset - 200), Math.min(text.length(), offset + 200));
    int at = Math.min(offset, 200);
    return near.substring(near.lastIndexOf('\n', at - 1) + 1, lineEnd(near, at));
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
    Literal literal = literals.get(at);
    return literal == null ? null : literal.text;
  }
}
