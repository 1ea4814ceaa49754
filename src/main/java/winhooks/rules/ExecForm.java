package winhooks.rules;

import java.util.List;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Word;
import winhooks.text.Edit;
import winhooks.text.Resource;

final class ExecForm extends Rule {
  ExecForm() {
    super(
        "exec-form",
        "\"spawn EFTYPE\", \"spawn EINVAL\", \"Executable not found in $PATH\", or an error from"
            + " WSL.",
        "A handler with \"args\" is started without a shell, so its command must be a real .exe."
            + " A bare bash is often WSL's launcher.",
        "It stays in exec form and starts Git Bash by its full path. The wrapper passes each"
            + " argument on as it is.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Command command = hook.script.sole();
    if (!hook.handler.isExecForm() || command == null) {
      return List.of();
    }
    String program = hook.handler.command();
    Word word = command.words().get(0);
    if (ScriptFile.byExtension(program) == ScriptFile.Language.BATCH) {
      boolean done = word.is("bash") || word.is(Classifier.RUN_BATCH);
      return done ? List.of() : List.of(batch(hook, word));
    }
    boolean bare = !program.contains("/") && !program.contains("\\") && !program.contains("${");
    boolean fails;
    if (bare) {
      String name = Invocation.programName(program);
      Machine.Tool tool =
          Invocation.isPython(name) ? Machine.Tool.MISSING : hook.machine.tool(program);
      fails = Invocation.isShell(name) || (!tool.isMissing() && !tool.startsWithoutShell());
    } else {
      fails = program.startsWith("/") ? hook.machine.isWindows() : isScript(hook, program);
    }
    return fails
        ? List.of(
            repairable("exec form cannot start " + (bare ? program : "a script") + " on Windows")
                .by(new Repair.Wrap()))
        : List.of();
  }

  /** An extensionless path may well be a program whose .exe Windows adds. */
  private static boolean isScript(Hook hook, String program) {
    for (Target target : hook.reach().targets) {
      if (target.call().isInCommand()
          && target.file() != null
          && target.path().endsWith(Invocation.programName(program.replace('\\', '/')))) {
        return !target.file().text.isEmpty();
      }
    }
    return ScriptFile.byExtension(program) != ScriptFile.Language.OTHER;
  }

  private Finding batch(Hook hook, Word word) {
    boolean polyglot = false;
    for (Target target : hook.reach().targets) {
      String text = target.file() == null ? "" : target.file().text;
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
        List.of(
            new Repair.Setup(Resource.fragment("run-batch")),
            new Repair.Rewrite(new Edit(word.start(), word.start(), Classifier.RUN_BATCH + " "))));
  }
}
