package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Language;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.text.Texts;

public final class PosixPath extends CodeRule {

  private static final String PORTABLE =
      "Use tempfile.gettempdir() or os.tmpdir(), and hand paths from bash over as arguments.";

  public PosixPath() {
    super(
        RuleText.named("posix-path")
            .withSymptom(
                "\"No such file or directory: '/tmp/x'\" or \"ENOENT ... 'C:\\c\\Users'\", for a"
                    + " file that bash can see.")
            .withCause(
                "/tmp, /dev/null, /c/Users and a virtual environment's bin/python mean something"
                    + " only to Git Bash.")
            .withRepair("The Python and Node layers open the file that Git Bash means."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Use> fixed = new ArrayList<>();
    List<Use> pasted = new ArrayList<>();
    for (Code code : scripts.code()) {
      for (String part : List.of("/tmp", "/dev/", "bin/python")) {
        fixed.addAll(
            code.search(
                id() + part,
                () -> code.strings(part).stream().filter(PosixPath::isUnixPath).toList()));
      }
      if (code.inlineIn() != null) {
        code.strings("$").stream()
            .filter(string -> string.name().matches("(?s)\\$\\{?(HOME|PWD|\\(pwd).*"))
            .forEach(pasted::add);
      }
    }
    List<Finding> findings =
        new ArrayList<>(
            mend(scripts, fixed, "a script opens a path that only Git Bash knows", PORTABLE));
    findings.addAll(
        mend(
            scripts,
            pasted,
            "bash puts a path such as /c/Users into Python or Node code",
            PORTABLE));
    return findings;
  }

  /** A path that is only compared with, listed or handed to Git is never opened by the script. */
  private static boolean isUnixPath(Use string) {
    String text = string.name();
    String line = string.line();
    if (text.contains("bin/python")) {
      return !text.startsWith("/")
          && !text.startsWith("#")
          && !text.contains(" ")
          && !string.code().contains("Scripts");
    }
    boolean opened =
        Texts.containsAny(
            line, List.of("open", "Path(", "File", "Sync(", "join(", "exists", "makedirs"));
    boolean assigned =
        line.contains("/tmp") && line.matches("(?s)[^(\\[{]*[^=!]= *[fr]?['\"`]/tmp.*");
    boolean inTemp =
        (text + "/").startsWith("/tmp/")
            && (opened || assigned)
            && !Texts.containsAny(line, List.of("||", "??", " or ", "get(", "getenv("));
    return inTemp
        || (line.contains("open")
            && (text.equals("/dev/null")
                || (text.startsWith("/dev/std") && string.code().language() == Language.PYTHON)));
  }
}
