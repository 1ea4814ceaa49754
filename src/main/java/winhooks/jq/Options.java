package winhooks.jq;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * jq's command line. Options may stand anywhere before {@code --}, and short ones may be joined.
 */
final class Options {
  enum Flag {
    NULL_INPUT,
    RAW_INPUT,
    SLURP,
    RAW_OUTPUT,
    JOIN_OUTPUT,
    NUL_OUTPUT,
    ASCII,
    SORT_KEYS,
    EXIT_STATUS,
    FROM_FILE,
    UNBUFFERED,
    STREAM,
    VERSION,
    HELP
  }

  /** A value for the filter, with the option that says how to read it. */
  record Argument(String option, String name, String value) {}

  private final Set<Flag> flags = new HashSet<>();
  private final List<Argument> named = new ArrayList<>();
  private final List<Argument> positional = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final Iterator<String> words;
  private @Nullable String filter;
  private @Nullable String positionalOption;
  private String indent = "  ";

  Options(List<String> arguments) {
    words = arguments.iterator();
    boolean optionsEnded = false;
    while (words.hasNext()) {
      String word = words.next();
      if (optionsEnded || !isOption(word)) {
        addOperand(word);
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else if (word.startsWith("--")) {
        addOption(word);
      } else if (word.startsWith("-L")) {
        throw Failure.unsupported(Failure.USAGE, "the option -L");
      } else {
        for (int i = 1; i < word.length(); i++) {
          addOption("-" + word.charAt(i));
        }
      }
    }
  }

  private static boolean isOption(String word) {
    return word.length() > 1
        && word.charAt(0) == '-'
        && (word.charAt(1) == '-' || Character.isLetter(word.charAt(1)));
  }

  private void addOperand(String word) {
    if (filter == null) {
      filter = word;
    } else if (positionalOption != null) {
      positional.add(new Argument(positionalOption, "", word));
    } else {
      files.add(word);
    }
  }

  private void addOption(String option) {
    switch (option) {
      case "-n", "--null-input" -> flags.add(Flag.NULL_INPUT);
      case "-R", "--raw-input" -> flags.add(Flag.RAW_INPUT);
      case "-s", "--slurp" -> flags.add(Flag.SLURP);
      case "-r", "--raw-output" -> flags.add(Flag.RAW_OUTPUT);
      case "-j", "--join-output" -> flags.addAll(List.of(Flag.RAW_OUTPUT, Flag.JOIN_OUTPUT));
      case "--raw-output0" -> flags.addAll(List.of(Flag.RAW_OUTPUT, Flag.NUL_OUTPUT));
      case "-a", "--ascii-output" -> flags.add(Flag.ASCII);
      case "-S", "--sort-keys" -> flags.add(Flag.SORT_KEYS);
      case "-e", "--exit-status" -> flags.add(Flag.EXIT_STATUS);
      case "-f", "--from-file" -> flags.add(Flag.FROM_FILE);
      case "--stream" -> flags.add(Flag.STREAM);
      case "--unbuffered" -> flags.add(Flag.UNBUFFERED);
      case "-V", "--version" -> flags.add(Flag.VERSION);
      case "-h", "--help" -> flags.add(Flag.HELP);
      case "-M", "--monochrome-output", "-b", "--binary" -> {}
      case "-c", "--compact-output" -> indent = "";
      case "--tab" -> indent = "\t";
      case "--indent" -> indent = spaces(parameter(option));
      case "--args", "--jsonargs" -> positionalOption = option;
      case "--arg", "--argjson", "--slurpfile", "--rawfile", "--argfile" ->
          named.add(new Argument(option, parameter(option), parameter(option)));
      case "-C",
          "--color-output",
          "--seq",
          "--stream-errors",
          "--library-path",
          "--run-tests",
          "--build-configuration",
          "--debug-trace",
          "--debug-dump-disasm" ->
          throw Failure.unsupported(Failure.USAGE, "the option " + option);
      default -> throw Failure.usage("Unknown option " + option);
    }
  }

  private String parameter(String option) {
    if (!words.hasNext()) {
      throw Failure.usage(option + " lacks a parameter");
    }
    return words.next();
  }

  private static String spaces(String count) {
    if (count.equals("-1")) {
      return "\t";
    }
    if (count.length() != 1 || count.charAt(0) < '0' || count.charAt(0) > '7') {
      throw Failure.usage("--indent takes a number between -1 and 7");
    }
    return " ".repeat(Integer.parseInt(count));
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** The filter, or with {@link Flag#FROM_FILE} the name of its file. */
  String filter() {
    if (filter == null && has(Flag.FROM_FILE)) {
      throw Failure.usage("-f lacks a file");
    }
    return filter == null ? "." : filter;
  }

  List<String> files() {
    return files;
  }

  List<Argument> named() {
    return named;
  }

  List<Argument> positional() {
    return positional;
  }

  JsonText style() {
    return new JsonText(indent, has(Flag.SORT_KEYS), has(Flag.ASCII));
  }
}
