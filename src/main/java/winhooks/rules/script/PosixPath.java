package winhooks.rules.script;

import winhooks.reach.Call;
import winhooks.reach.Code;
import winhooks.rules.Finding;
import winhooks.reach.Language;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import java.util.ArrayList;
import java.util.List;
import winhooks.environment.Layer;
import winhooks.text.Texts;

public final class PosixPath extends CodeRule {
  private static final List<String> SHELL_FOLDERS = List.of("HOME", "PWD", "pwd", "TMP", "mktemp");
  private static final String PORTABLE =
      "Use tempfile.gettempdir() or os.tmpdir(), and hand paths from bash over as arguments.";

  public PosixPath() {
    super(
        "posix-path",
        "\"No such file or directory: '/tmp/x'\" or \"ENOENT ... 'C:\\c\\Users'\", for a file that"
            + " bash can see.",
        "/tmp, /dev/null, /c/Users and a virtual environment's bin/python mean something only to"
            + " Git Bash.",
        "The Python and Node layers open the file that Git Bash means.");
  }

  @Override
  List<Finding> inspectCode(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Language language : List.of(Language.PYTHON, Language.JAVASCRIPT)) {
      List<Use> fixed = new ArrayList<>();
      List<Use> pasted = new ArrayList<>();
      for (Code code : subject.reach().code(language)) {
        for (String part : List.of("/tmp", "/dev/", "bin")) {
          for (Use string : code.strings(part)) {
            fixed.addAll(isUnixPath(string) ? List.of(string) : List.of());
          }
        }
        for (Use string : code.inlineIn() == null ? List.<Use>of() : code.strings("$")) {
          pasted.addAll(
              string.name().startsWith("$") && !string.name().contains("CLAUDE_")
                  ? List.of(string)
                  : List.of());
        }
      }
      findings.addAll(
          mend(fixed, "paths", "a script opens a path that only Git Bash knows", PORTABLE));
      for (Finding finding :
          mend(
              pasted,
              "paths",
              "bash puts a path such as /c/Users into Python or Node code",
              PORTABLE)) {
        findings.add(finding.precautionIf(!hasShellFolder(pasted)));
      }
    }
    for (Call call : subject.reach().calls()) {
      Language language = Language.ofInterpreter(call.invocation().name());
      if (language.isCode() && getsShellFolderByPipe(call)) {
        findings.add(
            repairable("bash may pipe a path such as /c/Users into Python or Node")
                .giving(Layer.of(language).mend("paths"))
                .at(call.place())
                .remedy(PORTABLE)
                .precautionIf(true));
      }
    }
    return findings;
  }

  /** Git Bash converts the paths in arguments and variables, but not those in a pipe. */
  private static boolean getsShellFolderByPipe(Call call) {
    String text = call.level().script().text();
    int start = call.command().start();
    String before = text.substring(text.lastIndexOf('\n', start) + 1, start).strip();
    return before.endsWith("|")
        && !before.endsWith("||")
        && Texts.containsAny(before, SHELL_FOLDERS);
  }

  private static boolean isUnixPath(Use string) {
    String text = string.name();
    return (text + "/").startsWith("/tmp/")
        || text.equals("/dev/null")
        || (text.startsWith("/dev/std") && string.code().language() == Language.PYTHON)
        || (!text.startsWith("/usr")
            && !text.startsWith("/opt")
            && !text.contains(" ")
            && text.contains("bin/python"))
        || (text.equals("bin")
            && string.line().contains("python")
            && !string.code().contains("Scripts"));
  }

  /** Any other variable may hold text, or a path that Windows understands. */
  private static boolean hasShellFolder(List<Use> strings) {
    for (Use string : strings) {
      if (Texts.containsAny(string.name(), SHELL_FOLDERS)) {
        return true;
      }
    }
    return false;
  }
}
