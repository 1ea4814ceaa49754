package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Call;
import winhooks.command.Fallbacks;
import winhooks.command.Guards;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.machine.KnownPrograms;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Shebang;
import winhooks.shell.Word;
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

  private Finding silenceMark(ScriptFile file) {
    return repairable(BOM)
        .wrapped()
        .at(file.place(0))
        .remedy("Save the script as UTF-8 without the mark.");
  }

  private Finding absoluteProgram(Subject subject, Call call, String path) {
    String name = Invocation.programName(path);
    String reason = "it calls " + path + ", which is not there";
    Word word = call.invocation().program();
    Edit edit = call.isInCommand() ? call.level().replace(word.start(), word.end(), name) : null;
    if (edit != null) {
      return repairable(reason).by(new Repair.Rewrite(edit));
    }
    if (call.command().name().equals(path)
        && KnownPrograms.unixPaths(subject.machine()).contains(path)) {
      return repairable(reason).wrapped().at(call.place()).remedy(PORTABLE);
    }
    Finding.Kind kind =
        call.command().isTested() ? Finding.Kind.COMPATIBLE : Finding.Kind.NEEDS_USER;
    return found(kind, reason).at(call.place()).askAuthor(PORTABLE);
  }
}
