package winhooks.reach;

import winhooks.shell.flow.Branches;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.text.Texts;

/** Tells a branch that does a missing program's work from one that only gives up. */
final class Work {
  /** Programs that log, tidy up or wait, and so replace nothing. */
  private static final Set<String> CHORES =
      Set.of(
          "basename",
          "cat",
          "date",
          "dirname",
          "logger",
          "mkdir",
          "rm",
          "sleep",
          "tee",
          "touch",
          "uname");

  /** Values that stand for "nothing", or only set a flag. */
  private static final Set<String> PLACEHOLDERS =
      Set.of(
          "n/a",
          "true",
          "false",
          "yes",
          "no",
          "on",
          "off",
          "none",
          "null",
          "unknown",
          "disabled",
          "skip",
          "default",
          "continue");

  private static final List<String> COMPLAINTS =
      List.of(
          "install",
          "missing",
          "not found",
          "requir",
          "skip",
          "fail",
          "error",
          "warn",
          "unavailable");

  private final Reach reach;
  private final Machine machine;
  private final String missing;

  Work(Reach reach, Machine machine, String missing) {
    this.reach = reach;
    this.machine = machine;
    this.missing = missing;
  }

  /** With {@code answersCount}, printing or assigning a fixed answer is work too. */
  boolean isDoneBy(List<Command> branch, Branches branches, boolean answersCount) {
    boolean works = false;
    boolean mayAnswer = answersCount;
    for (Command command : branch) {
      mayAnswer &= !complains(command) || !prints(command);
    }
    for (Command command : withFunctions(branch)) {
      if (failsToo(command)) {
        return false;
      }
      boolean own = branch.contains(command);
      boolean decides =
          own && !branches.isDirect(command) && command.condition() != null && blocks(command);
      works |=
          runsAProgram(command)
              || decides
              || (own && takesTextApart(command))
              || (own && mayAnswer && answers(command));
    }
    return works || startsAnotherPython(branch);
  }

  /** Such as {@code python a.py}, {@code PY=python} or {@code echo python}. */
  boolean startsAnotherPython(List<Command> branch) {
    for (Command command :
        Invocation.isPython(Invocation.programName(missing)) ? branch : List.<Command>of()) {
      List<Word> words = new ArrayList<>(command.assignments());
      words.addAll(command.words());
      for (Word word : words) {
        String text = word.leadingText();
        String name = text.substring(text.indexOf('=') + 1).split(" ", -1)[0];
        if (Invocation.isPython(name) && machine.runsToday(name)) {
          return true;
        }
      }
    }
    return false;
  }

  private Set<Command> withFunctions(List<Command> branch) {
    Set<Command> all = new LinkedHashSet<>(branch);
    for (Command command : branch) {
      // A function that is given a message, such as die "jq is required", only reports.
      all.addAll(complains(command) ? List.of() : reach.bodyOf(command.name()));
    }
    return all;
  }

  /** Whether it calls a runtime that does not run here either, with nothing to catch that. */
  private boolean failsToo(Command command) {
    Invocation invocation = Invocation.of(command);
    String name = invocation == null ? null : invocation.bareName();
    return name != null
        && (KnownPrograms.isKnown(name) || KnownPrograms.isRuntime(name))
        && !name.equals(missing)
        && !machine.runsToday(name)
        && !command.isTested()
        && (machine.tool(name).onPath() || !reach.probed.contains(name));
  }

  private boolean runsAProgram(Command command) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null) {
      return false;
    }
    String name = invocation.bareName();
    if (name == null) {
      String path = invocation.program().literal();
      return path == null || !path.startsWith("/") || machine.hasProgram(path);
    }
    if (invocation.isProbe() && command.isCaptured() && !invocation.arguments().isEmpty()) {
      name = invocation.arguments().get(invocation.arguments().size() - 1).leadingText();
    } else if (invocation.isProbe()) {
      return false;
    }
    // mkdir is the usual lock where flock is missing.
    boolean chore = CHORES.contains(name) && !(name.equals("mkdir") && missing.equals("flock"));
    return !Builtins.contains(name)
        && !chore
        && !reach.functions.contains(name)
        && machine.runsToday(name);
  }

  private static boolean blocks(Command command) {
    return command.name().equals("exit")
        && command.words().size() == 2
        && command.words().get(1).is("2");
  }

  /** Such as {@code name=${event#*:}} or {@code name=${BASH_REMATCH[1]}}. */
  private static boolean takesTextApart(Command command) {
    List<Word> words = new ArrayList<>(command.definitions());
    words.addAll(prints(command) ? command.words() : List.of());
    for (Word word : words) {
      for (Part part : word.parts()) {
        if (part instanceof Part.Parameter parameter
            && !parameter.operator().isEmpty()
            && !parameter.choosesAValue()
            && !parameter.name().equals("0")) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean answers(Command command) {
    if (command.name().equals("cat") || command.name().equals("date")) {
      return command.documents().isEmpty()
          && (command.isCaptured() || command.redirects().isEmpty());
    }
    List<Word> values = new ArrayList<>(command.definitions());
    values.addAll(prints(command) ? command.words().subList(1, command.words().size()) : List.of());
    for (Word value : values) {
      String text =
          value.leadingText().toLowerCase(Locale.ROOT).replace("%s", "").replace("\\n", "");
      for (String word :
          Texts.words(
              value.assigns() == null ? text : text.substring(text.indexOf('=') + 1), "/")) {
        if (!PLACEHOLDERS.contains(word) && !Character.isDigit(word.charAt(0))) {
          return true;
        }
      }
      for (Part part : value.parts()) {
        if (part instanceof Part.Parameter parameter && !parameter.name().equals("?")) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean prints(Command command) {
    for (Command.Redirect redirect : command.redirects()) {
      if (redirect.operator().equals(">&") && redirect.target().is("2")) {
        return false;
      }
    }
    return command.name().equals("echo") || command.name().equals("printf");
  }

  private boolean complains(Command command) {
    for (Word word : command.words()) {
      String text = (word.leadingText() + " " + word.trailingText()).toLowerCase(Locale.ROOT);
      boolean sentence =
          word.leadingText().contains(" ") || word.trailingText().contains(" ") || prints(command);
      if (sentence
          && (Texts.words(text, "").contains(Invocation.programName(missing))
              || Texts.containsAny(text, COMPLAINTS))) {
        return true;
      }
    }
    return false;
  }
}
