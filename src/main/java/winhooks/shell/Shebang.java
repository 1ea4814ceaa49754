package winhooks.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script's {@code #!} line.
 *
 * @param path the program that the line names, which may be {@code env}
 * @param command the interpreter by its bare name, with its arguments and any variables before it
 * @param afterBom whether a byte-order mark hides the line from the system
 */
public record Shebang(String path, List<String> command, boolean afterBom) {
  public static @Nullable Shebang of(String text) {
    boolean bom = text.startsWith("\uFEFF");
    if (!text.startsWith("#!", bom ? 1 : 0)) {
      return null;
    }
    int end = text.indexOf('\n');
    String line = text.substring(bom ? 3 : 2, end < 0 ? text.length() : end);
    List<String> words = new ArrayList<>();
    for (String word : line.replace('\t', ' ').strip().split(" ")) {
      if (!word.isEmpty()) {
        words.add(word);
      }
    }
    if (words.isEmpty()) {
      return null;
    }
    String path = words.get(0);
    words.set(0, Invocation.programName(path));
    if (words.get(0).equals("env")) {
      do {
        words.remove(0);
      } while (!words.isEmpty() && words.get(0).startsWith("-"));
    }
    return words.isEmpty() ? null : new Shebang(path, List.copyOf(words), bom);
  }

  public String interpreter() {
    for (String word : command) {
      if (!word.contains("=")) {
        return Invocation.programName(word);
      }
    }
    return "";
  }

  /** Whether the interpreter is sought on the PATH. */
  public boolean usesEnv() {
    return Invocation.programName(path).equals("env");
  }

  /** The words that start a script as this line would, with a space after them. */
  public String asPrefix() {
    StringBuilder words = new StringBuilder(command.get(0).contains("=") ? "env " : "");
    for (String word : command) {
      words.append(Quoting.word(word)).append(' ');
    }
    return words.toString();
  }
}
