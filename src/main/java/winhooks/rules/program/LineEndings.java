package winhooks.rules.program;

import java.util.ArrayList;
import java.util.List;
import winhooks.environment.Layer;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.reach.Call;
import winhooks.reach.Language;
import winhooks.reach.Lookups;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.reach.Target;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Texts;

public final class LineEndings extends ProgramRule {
  private static final List<String> READERS = List.of("read", "mapfile", "readarray");
  private static final PerScript<Boolean> READS_A_FILE = new PerScript<>(LineEndings::readsAFile);

  public LineEndings() {
    super(
        RuleText.named("line-endings")
            .withSymptom("A comparison in bash never matches, so a guard lets everything through.")
            .withCause(
                "jq.exe and Python end lines with CRLF, and bash keeps the carriage return. Git"
                    + " Bash also rewrites jq's arguments that look like paths.")
            .withRepair(
                "jq.exe is started so that it writes LF and gets its arguments unchanged. The"
                    + " Python layer writes LF, and bash reads the plugin's own files without their"
                    + " carriage returns."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    if (subject.machine().isWindows()) {
      findings.addAll(jq(subject));
      findings.addAll(python(subject.reach()));
      findings.addAll(ownFiles(subject.reach()));
    }
    return findings;
  }

  private List<Finding> jq(Subject subject) {
    String name = StandIn.JQ.program();
    Reach reach = subject.reach();
    if (!reach.mayUse(name) || !subject.machine().tool(name).onPath()) {
      return List.of();
    }
    // Such a script needs a real path without spaces, which the stand-in's may not be.
    Lookups lookups = Lookups.of(reach, name);
    if (lookups.isRunUnquoted() && lookups.isUsedAsFile()) {
      return List.of();
    }
    Finding finding =
        repairable("jq.exe ends lines with CRLF")
            .giving(Supplies.fullJq(subject.machine()))
            .precautionIf(true);
    return List.of(onPath(subject, finding, StandIn.JQ, name));
  }

  /** A plugin whose scripts have CRLF was checked out so, and its other text files with it. */
  private List<Finding> ownFiles(Reach reach) {
    for (ShellLevel level : reach.levels()) {
      ScriptFile file = reach.fileOf(level);
      if (file != null && file.hasCrlf() && READS_A_FILE.in(level)) {
        return List.of(
            repairable("bash reads a file that Git checked out with CRLF")
                .giving(new Supply.BashMend("line_ends"))
                .precautionIf(true));
      }
    }
    return List.of();
  }

  private static boolean readsAFile(Script script) {
    if (script.commands().stream()
        .anyMatch(command -> command.name().equals("cat") && command.words().size() == 2)) {
      return true;
    }
    return script.commands().stream().anyMatch(command -> READERS.contains(command.name()))
        && script.commands().stream()
            .flatMap(command -> command.redirects().stream())
            .anyMatch(redirect -> redirect.operator().equals("<"));
  }

  private List<Finding> python(Reach reach) {
    Call first = null;
    boolean read = false;
    if (prints(reach)) {
      for (Call call : reach.calls()) {
        if (mayStartPython(call, reach) && isReadByBash(call, reach)) {
          read = true;
          first =
              first == null && isReadByLines(call) && reach.guards().mayRun(call) ? call : first;
        }
      }
    }
    if (!read) {
      return List.of();
    }
    return List.of(
        repairable("Python ends lines with CRLF, and bash reads them")
            .giving(Layer.PYTHON.whole())
            .at(first == null ? null : first.place())
            .remedy(
                "Call sys.stdout.reconfigure(newline=\"\\n"
                    + "\") first, or pipe the output through tr -d '\\r"
                    + "'.")
            .precautionIf(first == null));
  }

  private static boolean mayStartPython(Call call, Reach reach) {
    String name = call.invocation().name();
    return name.isEmpty()
        || Language.ofInterpreter(name) == Language.PYTHON
        || Language.byExtension(name) == Language.PYTHON
        || (call.byShebang() && reach.mayUse("python3"));
  }

  private static boolean prints(Reach reach) {
    return !reach.uses(Language.PYTHON, "print", "stdout", "write", "write_text").isEmpty();
  }

  /** The caller of its function or script may read the output too. */
  private static boolean isReadByBash(Call call, Reach reach) {
    for (Word file : call.command().files()) {
      if (!file.is("/dev/null") && !file.is("1") && !file.is("2")) {
        return true;
      }
    }
    for (Target target : reach.targets()) {
      if (call.file() != null
          && call.file().equals(target.file())
          && target.call().command().isCaptured()) {
        return true;
      }
    }
    return call.command().isCaptured() || call.command().function() != null;
  }

  /** Git Bash drops the last CRLF of a substitution, so output of one line is safe. */
  private static boolean isReadByLines(Call call) {
    String text = call.level().script().text();
    int start = call.command().start();
    String line =
        text.substring(
            text.lastIndexOf('\n', start) + 1,
            text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start));
    return call.command().isCaptured()
        && !text.contains("\\r")
        && Texts.containsAny(line, List.of("read ", "mapfile", "readarray", "for ", "< <("));
  }
}
