package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Shebang;
import winhooks.shell.Word;
import winhooks.text.Edit;

final class InterpreterPath extends Rule {
  private static final List<String> UNIX_FOLDERS =
      List.of("/bin/", "/usr/bin/", "/usr/local/bin/", "/opt/homebrew/bin/", "/opt/local/bin/");
  private static final String BOM = "a byte-order mark hides a script's first line";
  private static final String PORTABLE =
      "Name the program without a folder, as in #!/usr/bin/env bash.";

  InterpreterPath() {
    super(
        "interpreter-path",
        "\"bad interpreter: No such file or directory\", \"required file not found\", or"
            + " \"line 1: #!/bin/bash: No such file or directory\".",
        "A script's first line starts with a byte-order mark, or the script or the command names"
            + " a Unix path such as /usr/bin/python3 that Windows does not have.",
        "The wrapper starts the interpreter by its name. The script is not edited.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (Target target : hook.reach().targets) {
      ScriptFile file = target.file();
      if (file != null
          && file.hasMark
          && file.text.startsWith("#")
          && target.language() == ScriptFile.Language.SHELL) {
        findings.add(silenceMark(file));
      }
      if (file != null && file.shebang != null && target.use() != Target.Use.ARGUMENT) {
        firstLine(hook, target, file, file.shebang, findings);
      }
    }
    for (Call call : hook.reach().calls) {
      String path = call.invocation().program().literal();
      if (path != null
          && isUnixOnly(hook, path)
          && hook.reach().guards().mayRun(call)
          && !Guards.isNamedInATest(call, Invocation.programName(path))) {
        findings.add(absoluteProgram(hook, call, path));
      }
    }
    // Such as JQ=/opt/homebrew/bin/jq, which is run as $JQ.
    for (String path : hook.reach().mentioned) {
      if (isUnixOnly(hook, path)
          && hook.reach().surelyUses(path)
          && Tools.canRun(hook, Invocation.programName(path))) {
        findings.add(
            repairable("it may call " + path + ", which is not there")
                .by(List.of(new Repair.Setup(forward(path)), new Repair.Prelude(forward(path))))
                .precautionIf(true));
      }
    }
    return findings;
  }

  private void firstLine(
      Hook hook, Target target, ScriptFile file, Shebang shebang, List<Finding> findings) {
    boolean shell = target.language() == ScriptFile.Language.SHELL;
    Call call = target.call();
    boolean getsBash = shell && hook.getsBash(target);
    boolean found =
        shebang.path().equals("/usr/bin/env") || hook.machine.hasProgram(shebang.path());
    if (target.use() != Target.Use.EXECUTED || getsBash || (found && !shebang.afterBom())) {
      return;
    }
    String reason =
        shebang.afterBom() ? BOM : "a script asks for " + shebang.path() + ", which is not there";
    Edit edit =
        target.isEditable() ? call.layer().prefix(target.word(), interpreter(shebang)) : null;
    if (edit != null) {
      findings.add(repairable(reason).by(new Repair.Rewrite(edit)));
    } else if (!call.otherPlatform() && !(shell && shebang.afterBom())) {
      findings.add(
          needsUser(reason).at(file.place(0)).remedy("For the plugin's author: " + PORTABLE));
    }
  }

  /** The words that start a script as its first line would, with a space after them. */
  static String interpreter(Shebang shebang) {
    StringBuilder words = new StringBuilder(shebang.command().get(0).contains("=") ? "env " : "");
    for (String word : shebang.command()) {
      words.append(Quoting.word(word)).append(' ');
    }
    return words.toString();
  }

  private static boolean isUnixOnly(Hook hook, String path) {
    return UNIX_FOLDERS.contains(path.substring(0, path.lastIndexOf('/') + 1))
        && !path.endsWith("/")
        && Quoting.isPlain(path)
        && !hook.machine.hasProgram(path);
  }

  /** Bash takes a comment behind the mark for a command. This makes it one that does nothing. */
  private Finding silenceMark(ScriptFile file) {
    String name = file.text.split("\\s", 2)[0];
    boolean nameable = Quoting.isPlain(name.replace('#', '_').replace('!', '_'));
    return repairable(BOM)
        .at(file.place(0))
        .remedy("Save the script as UTF-8 without the mark.")
        .by(
            nameable
                ? new Repair.Prelude("function \uFEFF" + name + " { :; }")
                : new Repair.Wrap());
  }

  private static String forward(String path) {
    return "function " + path + " { command " + Invocation.programName(path) + " \"$@\"; }";
  }

  private Finding absoluteProgram(Hook hook, Call call, String path) {
    String name = Invocation.programName(path);
    String reason = "it calls " + path + ", which is not there";
    Word word = call.invocation().program();
    Edit edit = call.isInCommand() ? call.layer().replace(word.start(), word.end(), name) : null;
    if (edit != null) {
      return repairable(reason).by(new Repair.Rewrite(edit));
    }
    ScriptFile script = call.file();
    boolean direct = call.command().name().equals(path);
    boolean available = Tools.canRun(hook, name);
    if (script != null && direct && available && Preludes.reach(hook, script)) {
      return repairable(reason)
          .at(call.place())
          .remedy(PORTABLE)
          .by(new Repair.Prelude(forward(path)));
    }
    Finding.Kind kind =
        call.command().isTested() ? Finding.Kind.COMPATIBLE : Finding.Kind.NEEDS_USER;
    return found(kind, reason).at(call.place()).remedy("For the plugin's author: " + PORTABLE);
  }
}
