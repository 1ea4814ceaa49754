package winhooks.rules.command;

import java.util.ArrayList;
import java.util.List;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.reach.BashLayerReach;
import winhooks.reach.Call;
import winhooks.reach.Fallbacks;
import winhooks.reach.Guards;
import winhooks.reach.Language;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.reach.Target;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Shebang;
import winhooks.shell.syntax.Word;
import winhooks.text.Edit;

public final class InterpreterPath extends Rule {
  private static final List<String> UNIX_FOLDERS =
      List.of("/bin/", "/usr/bin/", "/usr/local/bin/", "/opt/homebrew/bin/", "/opt/local/bin/");
  private static final String BOM = "a byte-order mark hides a script's first line";
  private static final String PORTABLE =
      "Name the program without a folder, as in #!/usr/bin/env bash.";

  public InterpreterPath() {
    super(
        RuleText.named("interpreter-path")
            .withSymptom(
                "\"bad interpreter: No such file or directory\", \"required file not found\", or"
                    + " \"line 1: #!/bin/bash: No such file or directory\".")
            .withCause(
                "A script's first line starts with a byte-order mark, or the script or the command"
                    + " names a Unix path such as /usr/bin/python3 that Windows does not have.")
            .withRepair(
                "The wrapper starts the interpreter by its name. The script is not edited."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Target target : subject.reach().targets()) {
      ScriptFile file = target.file();
      if (file != null
          && file.hasMark()
          && file.text().startsWith("#")
          && target.language() == Language.SHELL) {
        findings.add(silenceMark(file));
      }
      if (file != null && file.shebang() != null && target.use() != Target.Use.ARGUMENT) {
        firstLine(subject, target, file, file.shebang(), findings);
      }
    }
    for (Call call : subject.reach().calls()) {
      String path = call.invocation().program().literal();
      if (path != null
          && isUnixOnly(subject, path)
          && subject.reach().guards().mayRun(call)
          && !Guards.isNamedInATest(call, Invocation.programName(path))) {
        if (!Fallbacks.follows(call)) {
          findings.add(absoluteProgram(subject, call, path));
        }
      }
    }
    // Such as JQ=/opt/homebrew/bin/jq, which is run as $JQ.
    for (String path : subject.reach().mentioned()) {
      if (isUnixOnly(subject, path)
          && subject.reach().surelyUses(path)
          && !isOneOfSeveral(subject, path)
          && StandIn.makesRun(subject.machine(), Invocation.programName(path))) {
        findings.add(
            repairable("it may call " + path + ", which is not there")
                .giving(Supplies.command(path, Invocation.programName(path)))
                .precautionIf(true));
      }
    }
    return findings;
  }

  private void firstLine(
      Subject subject, Target target, ScriptFile file, Shebang shebang, List<Finding> findings) {
    boolean shell = target.language() == Language.SHELL;
    Call call = target.call();
    boolean getsBash = shell && subject.getsBash(target);
    boolean found =
        shebang.path().equals("/usr/bin/env") || subject.machine().hasProgram(shebang.path());
    if (target.use() != Target.Use.EXECUTED || getsBash || (found && !shebang.afterBom())) {
      return;
    }
    String reason =
        shebang.afterBom() ? BOM : "a script asks for " + shebang.path() + ", which is not there";
    Edit edit = target.isEditable() ? call.level().prefix(target.word(), shebang.asPrefix()) : null;
    if (edit != null) {
      findings.add(repairable(reason).by(new Repair.Rewrite(edit)));
    } else if (!call.otherPlatform() && !(shell && shebang.afterBom())) {
      findings.add(needsUser(reason).at(file.place(0)).askAuthor(PORTABLE));
    }
  }

  private static boolean isUnixOnly(Subject subject, String path) {
    return path.startsWith("/")
        && UNIX_FOLDERS.contains(path.substring(0, path.lastIndexOf('/') + 1))
        && !path.endsWith("/")
        && Quoting.isPlain(path)
        && !subject.machine().hasProgram(path);
  }

  /** Bash takes a comment behind the mark for a command. This makes it one that does nothing. */
  private Finding silenceMark(ScriptFile file) {
    String name = file.text().split("\\s", 2)[0];
    boolean nameable = Quoting.isPlain(name.replace('#', '_').replace('!', '_'));
    Finding finding =
        repairable(BOM).at(file.place(0)).remedy("Save the script as UTF-8 without the mark.");
    return nameable
        ? finding.giving(Supplies.command("\uFEFF" + name, "true"))
        : finding.by(new Repair.Wrap());
  }

  /** Whether the script tries the path and has others to go on to, which then work without us. */
  private static boolean isOneOfSeveral(Subject subject, String path) {
    for (Call call : subject.reach().calls()) {
      boolean throughVariable = call.invocation().name().isEmpty() && call.isTested();
      boolean looksUp = call.invocation().isProbe() && call.level().contains(path);
      if (throughVariable || looksUp) {
        return true;
      }
    }
    return false;
  }

  private Finding absoluteProgram(Subject subject, Call call, String path) {
    String name = Invocation.programName(path);
    String reason = "it calls " + path + ", which is not there";
    Word word = call.invocation().program();
    Edit edit = call.isInCommand() ? call.level().replace(word.start(), word.end(), name) : null;
    if (edit != null) {
      return repairable(reason).by(new Repair.Rewrite(edit));
    }
    ScriptFile script = call.file();
    boolean direct = call.command().name().equals(path);
    boolean available = StandIn.makesRun(subject.machine(), name);
    if (script != null && direct && available && BashLayerReach.includes(subject, script)) {

      return repairable(reason)
          .at(call.place())
          .remedy(PORTABLE)
          .giving(Supplies.command(path, name));
    }
    Finding.Kind kind =
        call.command().isTested() ? Finding.Kind.COMPATIBLE : Finding.Kind.NEEDS_USER;
    return found(kind, reason).at(call.place()).askAuthor(PORTABLE);
  }
}
