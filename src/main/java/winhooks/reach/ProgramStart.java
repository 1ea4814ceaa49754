package winhooks.reach;

import winhooks.shell.syntax.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.text.Texts;

/**
 * A call by which Python or JavaScript starts a program.
 *
 * @param throughShell whether a shell parses the command, which on Windows is cmd.exe
 * @param command the program, or the shell command, when a string gives it
 */
public record ProgramStart(Use use, boolean throughShell, @Nullable String command) {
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

  static List<ProgramStart> in(Code code) {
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
        String arguments = use.arguments().replace(" ", "");
        // With promisify(exec), the calls stand elsewhere under another name.
        boolean called = !arguments.isEmpty() || use.line().contains("promisify");
        if (called && !isRegexMethod(use)) {
          boolean asksForShell =
              Texts.containsAny(arguments, List.of("shell=", "shell:"))
                  && !Texts.containsAny(arguments, List.of("shell=False", "shell:false"));
          starts.add(new ProgramStart(use, shell || asksForShell, use.firstString()));
          for (String given :
              use.firstString() == null ? CommandStrings.of(use) : List.<String>of()) {
            starts.add(new ProgramStart(use, shell || asksForShell, given));
          }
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

  /** The first word of the command; empty when it is computed. */
  public String program() {
    return command == null ? "" : throughShell ? command.strip().split(" ")[0] : command;
  }

  /** Whether it is used only if it is found, as in {@code if shutil.which("jq"): ... else: ...}. */
  boolean isOptional() {
    for (Use lookUp : Invocation.isPython(program()) ? List.<Use>of() : use.code().uses("which")) {
      if (program().equals(lookUp.firstString())
          && !Texts.containsAny(
              lookUp.line(), List.of("not ", "is None", "!", "= shutil.", "= which"))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether its file also starts plain {@code python}, and so has its own way round {@code
   * python3}.
   */
  public boolean alsoTriesPython() {
    Code code = use.code();
    if (use.firstString() == null) {
      return code.contains("'python'") || code.contains("\"python\"");
    }
    return alsoStarts("python");
  }

  /** Whether any call in its file starts this program. */
  public boolean alsoStarts(String name) {
    for (ProgramStart other : in(use.code())) {
      if (other.program().equals(name)) {
        return true;
      }
    }
    return false;
  }
}
