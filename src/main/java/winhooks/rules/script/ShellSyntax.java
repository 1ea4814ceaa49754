package winhooks.rules.script;

import winhooks.reach.Code;
import winhooks.rules.Finding;
import winhooks.reach.Language;
import winhooks.reach.ProgramStart;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.environment.StandIn;
import winhooks.machine.Machine;
import winhooks.text.Texts;

public final class ShellSyntax extends CodeRule {
  /** cmd.exe gets these wrong wherever they stand, so any string of the script counts. */
  private static final List<String> ONLY_POSIX =
      List.of(">/dev/null", "> /dev/null", "|| true", "command -v ");

  /** These count in the string that is the command. */
  private static final List<String> POSIX_IN_A_COMMAND =
      List.of(
          "'", "$(", "; ", "~/", "python3", ".sh", "jq ", "export ", "source ", "/bin/", "/tmp");

  private static final List<String> ONLY_CMD =
      List.of(
          ">nul",
          ">NUL",
          "> nul",
          "cmd /c",
          "%USERPROFILE%",
          "%TEMP%",
          "%APPDATA%",
          "%CD%",
          "%OS%");

  /** Git has programs of these names, but cmd.exe has them built in. */
  private static final List<String> CMD_BUILTINS =
      List.of("date", "dir", "echo", "mkdir", "rmdir", "time");

  private static final String REASON = "a script gives POSIX shell syntax to cmd.exe";
  private static final String PORTABLE =
      "Start the program without a shell, with its arguments in a list.";

  public ShellSyntax() {
    super(
        "shell-syntax",
        "\"The system cannot find the path specified\", or quotes that end up in the output.",
        "On Windows, shell=True, os.system and execSync run the command in cmd.exe, which knows"
            + " neither /dev/null, single quotes nor $NAME. Unless Git Bash started the hook, it"
            + " does not find tools such as grep either.",
        "The layer runs the command in Git Bash. A script with a Windows branch of its own is left"
            + " alone.");
  }

  @Override
  List<Finding> inspectCode(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Language language : List.of(Language.PYTHON, Language.JAVASCRIPT)) {
      List<Use> posix = new ArrayList<>();
      boolean knowsWindows = false;
      for (ProgramStart start : subject.reach().starts()) {
        Code code = start.use().code();
        if (start.throughShell() && code.language() == language) {
          knowsWindows |=
              code.hasWindowsBranch() || Texts.containsAny(code.source().text(), ONLY_CMD);
          posix.addAll(isPosix(subject, start) ? List.of(start.use()) : List.of());
        }
      }
      for (Finding finding : mend(posix, "shell", REASON, PORTABLE)) {
        if (!knowsWindows) {
          findings.add(finding);
        } else if (hasFixedCommand(posix)) {
          // The mend would also move the commands that are meant for cmd.exe.
          findings.add(advice(REASON).at(finding.place()).remedy(PORTABLE));
        }
      }
    }
    return findings;
  }

  private static boolean hasFixedCommand(List<Use> calls) {
    for (Use call : calls) {
      if (call.firstString() != null) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPosix(Subject subject, ProgramStart start) {
    String command = start.command();
    if (command != null) {
      String outsideQuotes = command.replaceAll("\\\\?\"[^\"]*\"|\\$?\\{[^}]*}", "");
      return Texts.containsAny(command, ONLY_POSIX)
          || Texts.containsAny(outsideQuotes, POSIX_IN_A_COMMAND)
          || command.matches("(?s)(\\./|\\w+=).*|.*(\\$[A-Za-z_]|\\.sh\\b).*")
          || StandIn.named(start.program()) != null
          || needsGitsTools(subject, start, outsideQuotes)
          || start.use().arguments().contains("/bin/");
    }
    for (Code code : subject.reach().code(start.use().code().language())) {
      if (Texts.containsAny(code.source().text(), ONLY_POSIX)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it runs a tool such as grep, which cmd.exe finds only below a Git Bash. */
  private static boolean needsGitsTools(Subject subject, ProgramStart start, String command) {
    Machine machine = subject.machine();
    Path git = machine.gitRoot();
    boolean belowBash = machine.bash().foundByClaude() && !subject.launch().isExecForm();
    if (git == null || belowBash || hasFallback(start, command)) {
      return false;
    }
    for (String part : command.split("\\||&&")) {
      String name = part.strip().split(" ")[0];
      Machine.Tool tool = CMD_BUILTINS.contains(name) ? Machine.Tool.MISSING : machine.tool(name);
      Path file = tool.file();
      if (file != null && file.startsWith(git) && !tool.startsWithoutShell()) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasFallback(ProgramStart start, String command) {
    return command.contains("||") || start.alsoStarts("where");
  }
}
