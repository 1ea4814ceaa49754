package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import winhooks.command.Language;
import winhooks.text.Texts;

/**
 * A call by which Python or JavaScript starts a program that a string names. It serves reports
 * only.
 *
 * @param throughShell whether a shell parses the command, which on Windows is cmd.exe
 * @param command the program, or the shell command
 */
public record ProgramStart(Use use, boolean throughShell, String command) {
  private static final List<String> PYTHON =
      List.of(
          "subprocess.run",
          "subprocess.call",
          "subprocess.check_call",
          "subprocess.check_output",
          "subprocess.Popen",
          "create_subprocess_exec",
          "os.execv",
          "os.execvp",
          "os.execl",
          "os.execlp",
          "os.execve",
          "os.execvpe");
  private static final List<String> PYTHON_SHELL =
      List.of(
          "os.system",
          "os.popen",
          "subprocess.getoutput",
          "subprocess.getstatusoutput",
          "create_subprocess_shell");
  private static final List<String> NODE =
      List.of("spawn", "spawnSync", "execFile", "execFileSync");
  private static final List<String> NODE_SHELL = List.of("exec", "execSync");

  public static List<ProgramStart> in(Code code) {
    boolean python = code.language() == Language.PYTHON;
    List<ProgramStart> starts = new ArrayList<>();
    if (python || code.contains("child_process")) {
      find(code, python ? PYTHON : NODE, false, starts);
      find(code, python ? PYTHON_SHELL : NODE_SHELL, true, starts);
    }
    return starts;
  }

  private static void find(
      Code code, List<String> functions, boolean shell, List<ProgramStart> starts) {
    for (String function : functions) {
      for (Use use : code.uses(function)) {
        String command = use.firstString();
        if (command != null && !isRegexMethod(use)) {
          String arguments = use.arguments().replace(" ", "");
          boolean asksForShell = Texts.containsAny(arguments, List.of("shell=True", "shell:true"));
          starts.add(new ProgramStart(use, shell || asksForShell, command));
        }
      }
    }
  }

  /** Such as {@code pattern.exec(text)}. */
  private static boolean isRegexMethod(Use use) {
    String before =
        use.code()
            .source()
            .text()
            .substring(Math.max(0, use.offset() - 20), use.offset())
            .toLowerCase(Locale.ROOT);
    return use.name().equals("exec")
        && before.endsWith(".")
        && !before.contains("child")
        && !before.endsWith("cp.");
  }

  /** The first word of the command. */
  public String program() {
    return throughShell ? command.strip().split(" ")[0] : command;
  }
}
