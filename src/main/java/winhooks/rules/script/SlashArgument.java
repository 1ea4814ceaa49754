package winhooks.rules.script;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.environment.Step;
import winhooks.machine.Machine;
import winhooks.reach.Call;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Word;

public final class SlashArgument extends Rule {
  private static final Pattern WORD =
      Pattern.compile("(?:^|^\\w+=|^(--?[\\w-]+=))(/[A-Za-z][\\w-]+)");

  /** What Git Bash has in its root. A word that is the start of one of these would match it too. */
  private static final List<String> FOLDERS =
      List.of(
          "/bin /clangarm64 /cmd /cygdrive /dev /etc /home /mingw64 /mnt /opt /proc /tmp /ucrt64 /usr /var"
              .split(" "));

  private static final PerScript<Set<String>> IN_VALUES =
      new PerScript<>(SlashArgument::startsInValues);

  public SlashArgument() {
    super(
        RuleText.named("slash-argument")
            .withSymptom("A program gets \"C:/Program Files/Git/review\" in place of \"/review\".")
            .withCause(
                "Git Bash takes an argument that starts with a slash for a path, and converts it"
                    + " for a program of Windows.")
            .withRepair("The wrapper names such words in MSYS2_ARG_CONV_EXCL."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    boolean startsNative =
        subject.machine().isWindows()
            && reach.calls().stream()
                .anyMatch(call -> !reach.isOwnFunction(call) && isNative(subject.machine(), call));
    if (!startsNative || (subject.launch().isExecForm() && reach.levels().size() == 1)) {
      return List.of();
    }
    Set<String> starts = new TreeSet<>();
    reach.levels().forEach(level -> starts.addAll(IN_VALUES.in(level)));
    for (Call call : reach.calls()) {
      if (reach.isOwnFunction(call) || isNative(subject.machine(), call)) {
        call.invocation().arguments().forEach(word -> addStart(word, starts));
      }
    }
    if (starts.isEmpty() || reach.sets("MSYS_NO_PATHCONV")) {
      return List.of();
    }
    return List.of(
        repairable("Git Bash turns a word such as /review into a path")
            .giving(Step.KEEP_WORDS.with(starts.toArray(String[]::new)))
            .precautionIf(true));
  }

  /**
   * A program that is not Git Bash's own, or whose name is in a variable. cmd.exe's switches have
   * their own rule.
   */
  private static boolean isNative(Machine machine, Call call) {
    String name = call.name();
    if (name == null || Invocation.isPython(name)) {
      return name != null || call.invocation().name().isEmpty();
    }
    return !Builtins.contains(name)
        && !name.equals("cmd")
        && (machine.tool(name).startsWithoutShell()
            || machine.hasBatchFile(name)
            || name.equals("claude"));
  }

  private static Set<String> startsInValues(Script script) {
    Set<String> starts = new HashSet<>();
    script
        .commands()
        .forEach(command -> command.definitions().forEach(word -> addStart(word, starts)));
    script.lists().forEach(list -> list.words().forEach(word -> addStart(word, starts)));
    return starts;
  }

  private static void addStart(Word word, Set<String> starts) {
    if (!word.leadingText().contains("/")) {
      return;
    }
    Matcher found = WORD.matcher(word.leadingText());
    if (found.find() && FOLDERS.stream().noneMatch(folder -> folder.startsWith(found.group(2)))) {
      starts.add(Objects.requireNonNullElse(found.group(1), "") + found.group(2));
    }
  }
}
