package winhooks.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Part.Quote;
import winhooks.text.Edit;
import winhooks.text.Limits;

/**
 * A command line, or the code that it hands to a nested shell. An edit to nested code is carried
 * out to the outermost text, with the escaping that each level needs.
 */
public final class ShellLevel {
  private final Script script;
  private final @Nullable ShellLevel outer;
  private final @Nullable Command carrier;

  /** For each character of nested code, where it comes from in the outer text. */
  private final List<Origin> origins;

  private final Map<String, Boolean> contained = new HashMap<>();

  private record Origin(int start, int end, Quote quote, boolean expansion) {}

  private ShellLevel(
      Script script, @Nullable ShellLevel outer, @Nullable Command carrier, List<Origin> origins) {
    this.carrier = carrier;
    this.script = script;
    this.outer = outer;
    this.origins = origins;
  }

  /** The script itself, then all the nested code in it. */
  public static List<ShellLevel> of(Script script) {
    List<ShellLevel> levels = new ArrayList<>();
    new ShellLevel(script, null, null, List.of()).collect(levels, 0);
    return levels;
  }

  private void collect(List<ShellLevel> levels, int depth) {
    levels.add(this);
    for (Command command : script.commands()) {
      Invocation invocation = Invocation.of(command);
      Word code = invocation == null ? null : invocation.shellCode();
      if (code != null && depth < Limits.NESTED_SHELLS) {
        nested(command, code).collect(levels, depth + 1);
      }
    }
  }

  private ShellLevel nested(Command command, Word code) {
    StringBuilder text = new StringBuilder();
    List<Origin> from = new ArrayList<>();
    for (Part part : code.parts()) {
      boolean expansion = !(part instanceof Part.Literal);
      String piece =
          part instanceof Part.Literal literal
              ? literal.text()
              : script.text().substring(part.start(), part.end());
      int width = piece.length() == 1 ? part.end() - part.start() : 1;
      for (int i = 0; i < piece.length(); i++) {
        int start = part.start() + i;
        from.add(
            new Origin(start, start + width, part.quote(), expansion || isExpandedOutside(start)));
      }
      text.append(piece);
    }
    return new ShellLevel(Script.parse(text.toString()), this, command, from);
  }

  public Script script() {
    return script;
  }

  /** Whether its text holds this. Each hook that reaches it asks the same questions. */
  public boolean contains(String part) {
    return contained.computeIfAbsent(part, script.text()::contains);
  }

  /** The command that hands this code to a shell; null for the outermost level. */
  public @Nullable Command carrier() {
    return carrier;
  }

  /** Whether an outer shell has already put a value in place of the expansion at this offset. */
  public boolean isExpandedOutside(int offset) {
    return offset >= 0 && offset < origins.size() && origins.get(offset).expansion;
  }

  /** Where an offset lies in the outermost text. */
  public int outermost(int offset) {
    return outer == null ? offset : outer.outermost(origins.get(offset).start);
  }

  /** Replaces a range that is not empty. Null when the outer quoting changes within it. */
  public @Nullable Edit replace(int start, int end, String replacement) {
    if (outer == null) {
      return new Edit(start, end, replacement);
    }
    Origin first = origins.get(start);
    Origin last = origins.get(end - 1);
    if (first.quote != last.quote) {
      return null;
    }
    return switch (first.quote) {
      case SINGLE -> outer.replace(first.start, last.end, Quoting.insideSingleQuotes(replacement));
      case DOUBLE -> outer.replace(first.start, last.end, Quoting.insideDoubleQuotes(replacement));
      case NONE, ESCAPE -> outer.replace(first.start, last.end, Quoting.word(replacement));
      case ANSI -> null;
    };
  }

  /** Puts text in front of a word. */
  public @Nullable Edit prefix(Word word, String text) {
    int end = word.start() + 1;
    while (isExpandedOutside(end - 1) && isExpandedOutside(end)) {
      end++;
    }
    return replace(word.start(), end, text + script.text().substring(word.start(), end));
  }
}
