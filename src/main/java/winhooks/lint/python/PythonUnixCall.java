package winhooks.lint.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import winhooks.command.Language;
import winhooks.lint.code.CodeRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.Use;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

public final class PythonUnixCall extends CodeRule {
  /** What goes wrong without the layer, the portable way, and the names that show the need. */
  private record Row(String fault, String portable, String... names) {}

  private static final List<Row> ROWS =
      List.of(
          new Row(
              "os.kill(pid, 0) does not test for a process on Windows",
              "Test for a process with psutil.pid_exists, or hold a lock file.",
              "os.kill",
              "signal.SIGKILL"),
          new Row(
              "os.rename does not replace a file on Windows",
              "Use os.replace.",
              "os.rename",
              ".rename"),
          new Row(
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
              "Python for Windows has no signal.alarm",
              "Use threading.Timer, or the hook's own timeout.",
              "signal.SIGALRM",
              "signal.alarm",
              "signal.setitimer"),
          new Row(
              "select takes only sockets on Windows",
              "Read stdin directly: Claude Code always sends an event and closes it.",
              "select.select",
              "selectors.DefaultSelector",
              "selectors.SelectSelector"),
          new Row(
              "Python for Windows has no os.getuid",
              "Use getpass.getuser().",
              "os.getuid",
              "os.geteuid",
              "os.getgid",
              "os.getegid"),
          new Row(
              "Python for Windows has no os.fchmod before 3.13",
              "Use os.chmod with the file's path.",
              "os.fchmod"),
          new Row(
              "Python for Windows lacks most signals",
              "Test for the signal with hasattr first.",
              "signal.SIGHUP",
              "signal.SIGPIPE",
              "signal.SIGQUIT",
              "signal.SIGCHLD",
              "signal.SIGUSR1",
              "signal.SIGUSR2"),
          new Row(
              "Python for Windows has no process groups",
              "Use start_new_session=True, and Popen.kill.",
              "os.setsid",
              "os.setpgrp",
              "os.killpg",
              "os.getpgid"),
          new Row("Python for Windows has no os.uname", "Use the platform module.", "os.uname"),
          new Row(
              "asyncio has no signal handlers or standard pipes on Windows",
              "Use signal.signal, and read stdin in a thread.",
              "add_signal_handler",
              "connect_read_pipe",
              "connect_write_pipe"));

  public PythonUnixCall() {
    super(
        RuleText.named("python-unix-call")
            .withSymptom(
                "\"AttributeError: module 'signal' has no attribute 'SIGALRM'\", \"[WinError"
                    + " 183]\", \"[WinError 10038]\", or a guard that never blocks.")
            .withCause(
                "os.kill(pid, 0), os.rename over a file, os.exec*, most signals, os.setsid, select"
                    + " and asyncio on stdin, os.getuid and os.fchmod are missing on Windows, or do"
                    + " something else.")
            .withRepair(
                "The Python layer makes each do what it does on a Mac. A call behind a test of the"
                    + " platform or hasattr is left alone."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Finding> findings = new ArrayList<>();
    for (Row row : ROWS) {
      List<Use> uses =
          scripts.uses(Language.PYTHON, row.names).stream().filter(PythonUnixCall::fails).toList();
      findings.addAll(mend(scripts, uses, row.fault, row.portable));
    }
    return findings;
  }

  /** A try helps against a missing name, but not against a call that does something else. */
  private static boolean fails(Use use) {
    return switch (use.name()) {
      case "os.kill" -> use.arguments().strip().endsWith(", 0");
      case "os.rename" -> !use.code().contains("FileExistsError");
      case ".rename" ->
          use.code().contains("pathlib")
              && use.line().toLowerCase(Locale.ROOT).matches(".*te?mp.*");
      case "select.select", "selectors.DefaultSelector", "selectors.SelectSelector" ->
          use.code().containsAny(List.of("stdin", "stdout", "[0]", "pipe"));
      default -> !use.isInTry();
    };
  }
}
