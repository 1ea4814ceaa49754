package winhooks.rules;

import java.util.List;
import winhooks.claude.Server;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Shebang;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class ExecForm extends Rule {
  /** The function of the bash layer that starts a batch file with its arguments intact. */
  public static final String RUN_BATCH = "win_hooks_batch";

  public ExecForm() {
    super(
        RuleText.named("exec-form")
            .withSymptom(
                "\"spawn EFTYPE\", \"spawn EINVAL\", \"Executable not found in $PATH\", or an error"
                    + " from WSL.")
            .withCause(
                "A server, or a hook with \"args\", is started without a shell, so its command must"
                    + " be a real .exe. A bare bash is often WSL's launcher.")
            .withRepair(
                "It stays in exec form, and starts Python, Node or Git Bash. Each argument is"
                    + " passed on as it is."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Command command = subject.script().sole();
    if (!subject.launch().isExecForm() || command == null) {
      return List.of();
    }
    String program = subject.launch().program();
    Word word = command.words().get(0);
    if (subject.entry() instanceof Server && startsAsServer(subject, program)) {
      return List.of();
    }
    if (Language.byExtension(program) == Language.BATCH) {
      boolean done = word.is("bash") || word.is(RUN_BATCH);
      return done ? List.of() : List.of(batch(subject, word));
    }
    boolean bare = !program.contains("/") && !program.contains("\\") && !program.contains("${");
    boolean fails;
    if (bare) {
      String name = Invocation.programName(program);
      Machine.Tool tool =
          Invocation.isPython(name) ? Machine.Tool.MISSING : subject.machine().tool(program);
      fails = Invocation.isShell(name) || (!tool.isMissing() && !tool.startsWithoutShell());
    } else {
      fails = program.startsWith("/") ? subject.machine().isWindows() : isScript(subject, program);
    }
    return fails
        ? List.of(
            repairable("exec form cannot start " + (bare ? program : "a script") + " on Windows")
                .by(new Repair.Wrap()))
        : List.of();
  }

  /** For a server, Claude Code also starts batch files, and scripts by their first line. */
  private static boolean startsAsServer(Subject subject, String program) {
    Machine machine = subject.machine();
    for (Target target : subject.reach().targets()) {
      Shebang shebang = target.file() == null ? null : target.file().shebang();
      if (shebang != null && target.call().isInCommand() && target.use() == Target.Use.EXECUTED) {
        String name = shebang.interpreter();
        return !Invocation.isShell(name)
            && machine.runsToday(name)
            && machine.tool(name).startsWithoutShell();
      }
    }
    // A hook's PATH holds Git's folders anyway, so it does not show whether a server finds bash.
    return Language.byExtension(program) == Language.BATCH
        || (!Invocation.isShell(program) && machine.hasBatchFile(program));
  }

  /** An extensionless path may well be a program whose .exe Windows adds. */
  private static boolean isScript(Subject subject, String program) {
    for (Target target : subject.reach().targets()) {
      if (target.call().isInCommand()
          && target.file() != null
          && target.path().endsWith(Invocation.programName(program.replace('\\', '/')))) {
        return !target.file().text().isEmpty();
      }
    }
    return Language.byExtension(program) != Language.OTHER;
  }

  private Finding batch(Subject subject, Word word) {
    boolean polyglot = false;
    for (Target target : subject.reach().targets()) {
      String text = target.file() == null ? "" : target.file().text();
      polyglot |=
          target.use() == Target.Use.EXECUTED
              && target.call().isInCommand()
              && (text.startsWith(":;")
                  || text.startsWith(": ")
                  || text.startsWith(":<")
                  || text.startsWith("#!"));
    }
    Finding finding = repairable("exec form cannot start a batch file");
    if (polyglot) {
      return finding.by(new Repair.Rewrite(new Edit(word.start(), word.start(), "bash ")));
    }
    return finding.by(
        List.of(new Repair.Rewrite(new Edit(word.start(), word.start(), RUN_BATCH + " "))));
  }
}
