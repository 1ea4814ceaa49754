package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Shebang;
import winhooks.shell.Word;
import winhooks.text.Edit;

final class InterpreterPath extends Rule {
  private static final List<String> UNIX_FOLDERS =
      List.of("/bin/", "/usr/bin/", "/usr/local/bin/", "/opt/homebrew/bin/", "/opt/local/bin/");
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
      if (file != null && file.shebang != null && target.use() != Target.Use.ARGUMENT) {
        firstLine(hook, target, file, file.shebang, findings);
      }
    }
    for (Call call : hook.reach().calls) {
      String path = call.invocation().program().literal();
      if (path != null
          && isUnixOnly(hook, path)
          && !call.otherPlatform()
          && !isAskedFor(call, path)) {
        findings.add(absoluteProgram(hook, call, path));
      }
    }
    return findings;
  }

  private void firstLine(
      Hook hook, Target target, ScriptFile file, Shebang shebang, List<Finding> findings) {
    boolean shell = target.language() == ScriptFile.Language.SHELL;
    String bom = "a byte-order mark hides a script's first line";
    if (shebang.afterBom() && shell && Quoting.isPlain(shebang.path())) {
      // Bash takes that line for a command; this makes it one that does nothing.
      String name = file.text.startsWith("#! ") ? "#!" : "#!" + shebang.path();
      findings.add(
          repairable(bom)
              .at(file.place(0))
              .remedy("Save the script as UTF-8 without the mark.")
              .by(new Repair.Prelude("function \uFEFF" + name + " { :; }")));
    }
    Call call = target.call();
    boolean getsBash =
        shell
            && call.isInCommand()
            && hook.leadingScript() != null
            && call.command().words().get(0).start() == hook.leadingScript().start();
    boolean found =
        shebang.path().equals("/usr/bin/env") || hook.machine.hasProgram(shebang.path());
    if (target.use() != Target.Use.EXECUTED || getsBash || (found && !shebang.afterBom())) {
      return;
    }
    String reason =
        shebang.afterBom() ? bom : "a script asks for " + shebang.path() + ", which is not there";
    Edit edit =
        call.isInCommand() ? call.layer().prefix(target.word(), interpreter(shebang)) : null;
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
        && Quoting.isPlain(path)
        && !hook.machine.hasProgram(path);
  }

  /** Such as {@code [ -x /usr/bin/x ] && /usr/bin/x}. */
  private static boolean isAskedFor(Call call, String path) {
    String text = call.layer().script().text();
    for (Command.Condition test = call.command().condition(); test != null; test = test.outer()) {
      if (text.substring(test.start(), test.end()).contains(path)) {
        return true;
      }
    }
    return false;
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
          .by(new Repair.Prelude("function " + path + " { command " + name + " \"$@\"; }"));
    }
    Finding.Kind kind =
        call.command().isTested() ? Finding.Kind.COMPATIBLE : Finding.Kind.NEEDS_USER;
    return found(kind, reason).at(call.place()).remedy("For the plugin's author: " + PORTABLE);
  }
}
