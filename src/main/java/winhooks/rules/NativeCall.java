package winhooks.rules;

import java.util.ArrayList;
import java.util.List;

final class NativeCall extends Rule {
  private static final List<String> STARTERS =
      List.of("subprocess.", "os.system(", "spawn", "execSync(", "execFile");

  NativeCall() {
    super(
        "native-call",
        "\"spawn python3 ENOENT\", or \"FileNotFoundError: [WinError 2]\".",
        "A Node or Python script starts python3 or jq itself. Stand-ins are bash scripts, which"
            + " only bash can start.",
        "Advice only, as the script may cope. Install the real jq. For python3, the author must try"
            + " python too.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<ScriptFile> files = new ArrayList<>(hook.reach().pythonFiles);
    files.addAll(hook.reach().nodeFiles);
    List<Finding> findings = new ArrayList<>();
    for (ScriptFile file : files) {
      int jq = start(file.text, "jq");
      if (jq >= 0 && !hook.machine.tool("jq").onPath()) {
        findings.add(advice("jq", file, jq).paste(Tools.installCommand("jq")));
      }
      int python = file.text.contains("win32") ? -1 : start(file.text, "python3");
      if (python >= 0 && hook.machine.python("python3") == null) {
        findings.add(
            advice("python3", file, python).remedy("Its author should try python on Windows."));
      }
    }
    return findings;
  }

  private Finding advice(String name, ScriptFile file, int offset) {
    return found(
            Finding.Kind.ADVICE, "a script starts " + name + " itself, where no stand-in can help")
        .at(file.place(offset));
  }

  /** Where the name opens a string literal, shortly after a call that starts a process. */
  private static int start(String text, String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      int end = at + name.length();
      boolean literal =
          at > 0
              && end < text.length()
              && "'\"`".indexOf(text.charAt(at - 1)) >= 0
              && "'\"` ".indexOf(text.charAt(end)) >= 0;
      for (String starter : literal ? STARTERS : List.<String>of()) {
        if (text.substring(Math.max(0, at - 40), at).contains(starter)) {
          return at;
        }
      }
    }
    return -1;
  }
}
