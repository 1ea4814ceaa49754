package winhooks.rules.script;

import winhooks.rules.Finding;
import winhooks.reach.Language;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import java.util.ArrayList;
import java.util.List;
import winhooks.text.Texts;

public final class PythonUnixCall extends CodeRule {
  /** A mend, what goes wrong without it, the portable way, and the names that show the need. */
  private record Row(String mend, String fault, String portable, String... names) {}

  private static final List<Row> ROWS =
      List.of(
          new Row(
              "kill",
              "os.kill(pid, 0) does not test for a process on Windows",
              "Test for a process with psutil.pid_exists, or hold a lock file.",
              "os.kill",
              "signal.SIGKILL"),
          new Row(
              "rename",
              "os.rename does not replace a file on Windows",
              "Use os.replace.",
              "os.rename",
              ".rename"),
          new Row(
              "exec",
              "os.exec* loses the exit code on Windows",
              "Use sys.exit(subprocess.call(...)).",
              "os.execv",
              "os.execve",
              "os.execvp",
              "os.execvpe",
              "os.execl",
              "os.execle",
              "os.execlp",
              "os.execlpe"),
          new Row(
              "alarm",
              "Python for Windows has no signal.alarm",
              "Use threading.Timer, or the hook's own timeout.",
              "signal.SIGALRM",
              "signal.alarm",
              "signal.setitimer"),
          new Row(
              "select",
              "select takes only sockets on Windows",
              "Read stdin directly: Claude Code always sends an event and closes it.",
              "select.select",
              "selectors.DefaultSelector",
              "selectors.SelectSelector"),
          new Row(
              "ids",
              "Python for Windows has no os.getuid",
              "Use getpass.getuser().",
              "os.getuid",
              "os.geteuid",
              "os.getgid",
              "os.getegid"),
          new Row(
              "fchmod",
              "Python for Windows has no os.fchmod before 3.13",
              "Use os.chmod with the file's path.",
              "os.fchmod"));

  public PythonUnixCall() {
    super(
        "python-unix-call",
        "\"AttributeError: module 'signal' has no attribute 'SIGALRM'\", \"[WinError 183]\","
            + " \"[WinError 10038]\", or a guard that never blocks.",
        "os.kill(pid, 0), os.rename over a file, os.exec*, signal.alarm, select on stdin, os.getuid"
            + " and os.fchmod are missing on Windows, or do something else.",
        "The Python layer makes each do what it does on a Mac. A call behind a test of the platform"
            + " or hasattr is left alone.");
  }

  @Override
  List<Finding> inspectCode(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Row row : ROWS) {
      List<Use> uses = new ArrayList<>();
      for (Use use : subject.reach().uses(Language.PYTHON, row.names)) {
        uses.addAll(worksAsItIs(use) ? List.of() : List.of(use));
      }
      findings.addAll(mend(uses, row.mend, row.fault, row.portable));
    }
    return findings;
  }

  private static boolean worksAsItIs(Use use) {
    return (use.name().equals("os.kill") && use.arguments().contains("SIGTERM"))
        || (use.name().startsWith("select")
            && !Texts.containsAny(
                use.code().source().code(), List.of("stdin", "stdout", "[0]", "pipe")))
        || (use.name().equals(".rename") && !use.code().contains("pathlib"));
  }
}
