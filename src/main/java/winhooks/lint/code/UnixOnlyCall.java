package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Language;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

public final class UnixOnlyCall extends CodeRule {
  private static final List<String> PROCESS_CALLS =
      List.of("os.fork", "os.forkpty", "os.mkfifo", "os.openpty");

  /** A script can do without these, so any {@code try} around one counts as a fallback. */
  private static final List<String> CONVENIENCES =
      List.of("os.getloadavg os.statvfs os.chown os.nice os.WNOHANG select.poll".split(" "));

  public UnixOnlyCall() {
    super(
        RuleText.named("unix-only-call")
            .withSymptom(
                "\"AttributeError: module 'os' has no attribute 'fork'\", or \"listen EACCES\" on a"
                    + " socket file.")
            .withCause(
                "A script forks, or uses a Unix socket or another thing that Windows has no equal"
                    + " of.")
            .withRepair(
                "Only the plugin's author can mend this. A call behind a test of the platform is"
                    + " not reported."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Finding> findings = new ArrayList<>();
    for (String name : PROCESS_CALLS) {
      findings.addAll(
          refuse(
              scripts.uses(Language.PYTHON, name),
              "Python for Windows has no " + name,
              "Start the other process with subprocess.Popen, and talk to it through its pipes."));
    }
    for (String name : CONVENIENCES) {
      List<Use> uncaught = outsideTry(scripts.uses(Language.PYTHON, name));
      findings.addAll(
          refuse(uncaught, "Python for Windows has no " + name, "Test for it with hasattr first."));
    }
    // Code that copes also names it without calling it, as in typeof process.getuid or getuid?.().
    List<Use> userIds =
        outsideTry(scripts.uses(Language.JAVASCRIPT, "process.getuid")).stream()
            .filter(use -> use.code().uses(use.name()).stream().allMatch(Use::isCalled))
            .toList();
    findings.addAll(
        refuse(userIds, "Node for Windows has no process.getuid", "Use os.userInfo().username."));
    List<Use> sockets =
        new ArrayList<>(
            scripts.uses(
                Language.PYTHON,
                "socket.AF_UNIX",
                "open_unix_connection",
                "start_unix_server",
                "UnixStreamServer"));
    // The layer makes this an OSError, for which a script that tries it is prepared.
    List<Use> tried =
        sockets.stream()
            .filter(use -> use.name().equals("socket.AF_UNIX") && use.isInTry())
            .toList();
    sockets.removeAll(tried);
    findings.addAll(
        mend(
            scripts,
            tried,
            "Python for Windows has no socket.AF_UNIX",
            "Catch AttributeError too."));
    for (Code code : scripts.code(Language.JAVASCRIPT)) {
      boolean connects =
          code.containsAny(List.of(".listen(", ".connect(", "createConnection(", "socketPath"));
      if (connects && !code.contains("pipe\\")) {
        for (Use string : code.strings(".sock")) {
          if (string.name().endsWith(".sock")) {
            sockets.add(string);
          }
        }
      }
    }
    findings.addAll(
        refuse(
            sockets,
            "a script uses a Unix socket, which Python and Node lack on Windows",
            "Use a TCP port on 127.0.0.1, or a named pipe."));
    return findings;
  }
}
