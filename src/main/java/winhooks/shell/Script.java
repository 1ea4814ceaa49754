package winhooks.shell;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.Limits;

/**
 * A command line or a script, flattened to its simple commands. This is no full bash parser: what
 * it cannot follow has a {@link #problem} and no commands.
 *
 * @param commands every simple command, those inside substitutions and functions too
 * @param lists those of {@code for} loops and arrays
 * @param parameters every expansion of a variable, those in tests and {@code case} too
 * @param sole the one simple command, when there is nothing else
 */
public record Script(
    String text,
    List<Command> commands,
    List<WordList> lists,
    List<Part.Parameter> parameters,
    Set<String> functions,
    @Nullable Command sole,
    @Nullable String problem) {

  public record WordList(String variable, List<Word> words) {}

  /** Never throws, and takes time in proportion to the text. */
  public static Script parse(String text) {
    try {
      return new Parser(text).script();
    } catch (Unparsable e) {
      return unknown(text, e.problem);
    }
  }

  /** As {@link #parse}, within the size limit of a hook's command. */
  public static Script parseCommand(String text) {
    return text.length() > Limits.COMMAND_CHARS
        ? unknown(text, "it is longer than the limit of " + Limits.COMMAND_CHARS + " characters")
        : parse(text);
  }

  private static Script unknown(String text, String problem) {
    return new Script(text, List.of(), List.of(), List.of(), Set.of(), null, problem);
  }

  public String source(Word word) {
    return text.substring(word.start(), word.end());
  }
}
