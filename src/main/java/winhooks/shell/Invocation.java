package winhooks.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program and its arguments, as one command starts it directly or through a prefix. */
public final class Invocation {
  /** Programs that run the rest of their command line, each with its options that take a value. */
  private static final Map<String, List<String>> PREFIXES =
      Map.of(
          "env", List.of("-u", "-C"),
          "exec", List.of("-a"),
          "command", List.of(),
          "nohup", List.of(),
          "setsid", List.of(),
          "stdbuf", List.of("-i", "-o", "-e"),
          "nice", List.of("-n"),
          "timeout", List.of("-s", "-k"),
          "xargs", List.of("-I", "-n", "-P", "-L", "-d", "-a", "-E", "-s"));

  private static final Set<String> SHELLS = Set.of("bash", "sh", "dash", "zsh", "ksh");
  private static final Set<String> OTHER_INTERPRETERS =
      Set.of("source", ".", "node", "bun", "tsx", "ruby", "perl");

  private final Word program;
  private final List<Word> arguments;
  private final String name;

  private Invocation(Word program, List<Word> arguments) {
    this.program = program;
    this.arguments = arguments;
    String text = program.trailingText().replace('\\', '/');
    name = program.literal() != null || text.contains("/") ? programName(text) : "";
  }

  /** The prefixes of a command, such as {@code env} and {@code timeout}, and last its program. */
  public static List<Invocation> chain(Command command) {
    if (command.chain == null) {
      List<Invocation> chain = new ArrayList<>(1);
      List<Word> words = command.words();
      while (!words.isEmpty()) {
        Invocation invocation = new Invocation(words.get(0), words.subList(1, words.size()));
        chain.add(invocation);
        words = chain.size() < 16 ? invocation.rest() : List.of();
      }
      command.chain = List.copyOf(chain);
    }
    return command.chain;
  }

  public Word program() {
    return program;
  }

  public List<Word> arguments() {
    return arguments;
  }

  /** The last of the {@link #chain}, or null when the command has no words. */
  public static @Nullable Invocation of(Command command) {
    List<Invocation> chain = chain(command);
    return chain.isEmpty() ? null : chain.get(chain.size() - 1);
  }

  private List<Word> rest() {
    if (name.equals("find")) {
      for (int i = 0; i < arguments.size(); i++) {
        if (arguments.get(i).is("-exec") || arguments.get(i).is("-execdir")) {
          return arguments.subList(i + 1, arguments.size());
        }
      }
    }
    List<String> valued = PREFIXES.get(name);
    if (valued == null || isProbe()) {
      return List.of();
    }
    int next = skipOptions(0, valued) + (name.equals("timeout") ? 1 : 0);
    while (name.equals("env") && next < arguments.size() && isSetting(arguments.get(next))) {
      next++;
    }
    return arguments.subList(Math.min(next, arguments.size()), arguments.size());
  }

  private static boolean isSetting(Word word) {
    return word.leadingText().indexOf('=') > 0;
  }

  private int skipOptions(int from, List<String> valued) {
    int next = from;
    while (next < arguments.size() && arguments.get(next).leadingText().startsWith("-")) {
      next += valued.contains(arguments.get(next).leadingText()) ? 2 : 1;
    }
    return next;
  }

  /** The program's file name without folder or {@code .exe}; empty when a variable decides it. */
  public String name() {
    return name;
  }

  public static String programName(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return name.regionMatches(true, name.length() - 4, ".exe", 0, 4)
        ? name.substring(0, name.length() - 4)
        : name;
  }

  /** The program's name when it is sought on the PATH or among the builtins. */
  public @Nullable String bareName() {
    String text = program.literal();
    return text == null || text.isEmpty() || text.contains("/") || text.contains("\\")
        ? null
        : text;
  }

  /** Whether it only asks if its arguments are installed. */
  public boolean isProbe() {

    return name.equals("command")
        ? !arguments.isEmpty()
            && arguments.get(0).leadingText().toLowerCase(Locale.ROOT).matches("-p?v")
        : name.equals("which")
            || name.equals("type")
            || name.equals("hash")
            || name.equals("where");
  }

  public boolean isShell() {
    return isShell(name);
  }

  public static boolean isShell(String name) {
    return SHELLS.contains(name);
  }

  public static boolean isPython(String name) {
    return name.equals("py")
        || name.equals("python")
        || name.equals("python3")
        || name.startsWith("python3.");
  }

  /** The text that {@code bash -c} or {@code eval} parses again. */
  public @Nullable Word shellCode() {
    if ((name.equals("eval") && arguments.size() == 1)
        || (name.equals("trap")
            && arguments.size() > 1
            && !arguments.get(0).leadingText().startsWith("-"))) {
      return arguments.get(0);
    }
    int operand = skipOptions(0, List.of("-o", "-O", "-eo", "-euo"));
    return isShell(name) && operand < arguments.size() && hasShortOption(operand, "c")
        ? arguments.get(operand)
        : null;
  }

  /** The code that {@code python -c} or {@code node -e} is given. */
  public @Nullable Word inlineCode() {
    List<String> options =
        isPython(name) || name.isEmpty()
            ? List.of("-c")
            : name.equals("node") ? List.of("-e", "-p", "-pe", "--eval", "--print") : List.of();
    for (int i = 0; script() == null && i + 1 < arguments.size(); i++) {
      if (options.contains(arguments.get(i).leadingText())) {
        return arguments.get(i + 1);
      }
    }
    return null;
  }

  private boolean hasShortOption(int before, String letters) {
    for (Word word : arguments.subList(0, Math.min(before, arguments.size()))) {
      String option = word.leadingText();
      boolean cluster =
          option.startsWith("-") && !option.startsWith("--") && !option.startsWith("-X");
      for (int i = 0; cluster && i < letters.length(); i++) {
        if (option.indexOf(letters.charAt(i)) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The script file that an interpreter is given. */
  public @Nullable Word script() {

    int operand;
    String inlineOptions;
    if (isShell(name)) {
      operand = skipOptions(0, List.of("-o", "-O", "-eo", "-euo"));
      inlineOptions = "cs";
    } else if (isPython(name)) {
      operand = skipOptions(0, List.of("-X", "-W"));
      inlineOptions = "cm";
    } else if (OTHER_INTERPRETERS.contains(name) || name.equals("uv") || name.equals("deno")) {
      int from = !arguments.isEmpty() && arguments.get(0).is("run") ? 1 : 0;
      operand =
          skipOptions(
              from,
              List.of(
                  "-r", "--require", "--import", "--with", "--python", "--project", "--directory"));
      inlineOptions = "ep";
    } else {
      return null;
    }
    boolean fromInput =
        operand > 0 && operand <= arguments.size() && arguments.get(operand - 1).is("-");
    return operand >= arguments.size() || fromInput || hasShortOption(operand, inlineOptions)
        ? null
        : arguments.get(operand);
  }
}
