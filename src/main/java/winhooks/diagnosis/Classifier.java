package winhooks.diagnosis;

import winhooks.rules.command.BackslashPath;
import winhooks.reach.FolderListing;
import winhooks.reach.PowerShellReading;
import winhooks.reach.ScriptFiles;
import winhooks.reach.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.environment.Environment;
import winhooks.files.Disk;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.text.Edit;
import winhooks.text.Limits;

/**
 * Runs the rules over the hooks and servers of one plugin. Each rule sees the edits of those before
 * it.
 */
public final class Classifier {
  private static final int PASSES = Limits.NESTED_SHELLS + 2;

  private final Machine machine;
  private final ScriptFiles files;

  public Classifier(Plugin plugin, Machine machine, Disk disk, Path project) {
    this.machine = machine;
    this.files = new ScriptFiles(plugin, project, disk);
  }

  public Diagnosis classify(Entry entry, Declaration declaration) {
    Launch launch = entry.launch();
    Subject original = Subject.of(entry, declaration, machine, files);
    String text = original.script().text();
    if (launch.wantsPowerShell()
        || (!machine.bash().foundByClaude() && PowerShellReading.isWrittenForIt(original))) {
      return untouched(
          original,
          Rules.POWERSHELL_HOOK.found(Finding.Kind.COMPATIBLE, "it is meant for PowerShell"));
    }
    String variable = launch.programVariable();
    if (entry instanceof Server
        && (launch.program().replace("${CLAUDE_PLUGIN_", "").contains("${")
            || (variable != null && machine.hasVariable(variable)))) {
      return untouched(
          original,
          Rules.UNPARSED_COMMAND.found(
              Finding.Kind.ADVICE, "a variable names the server's program, so it was not checked"));
    }
    Map<String, Finding> findings = new LinkedHashMap<>();
    Subject subject = original;
    if (original.script().problem() != null) {
      subject =
          text.length() > Limits.COMMAND_CHARS
              ? subject
              : subject.with(BackslashPath.quoteDrivePaths(text));
      if (subject.script().problem() != null) {
        return untouched(
            original,
            Obstacles.unparsed("the command was not understood: " + original.script().problem()));
      }
      findings.put(Rules.BACKSLASH_PATH.takenApart().cause(), Rules.BACKSLASH_PATH.takenApart());
    }
    for (Rule rule : Rules.FOR_COMMANDS) {
      subject = run(rule, subject, findings);
    }
    String portable = Portable.rewrite(subject, findings.values());
    for (Rule rule : Rules.FOR_DISPATCH) {
      subject = run(rule, subject, findings);
    }
    return new Conclusion(original, subject, portable, findings.values()).reach();
  }

  /** An edit can bring out another fault of the same kind, one shell further in. */
  private static Subject run(Rule rule, Subject start, Map<String, Finding> findings) {
    Subject subject = start;
    for (int pass = 0; pass < PASSES; pass++) {
      Map<Integer, Edit> edits = new HashMap<>();
      for (Finding finding : rule.inspect(subject)) {
        Finding first = findings.get(finding.cause());
        findings.put(finding.cause(), first == null ? finding : first.by(finding.repairs()));
        for (Repair repair : finding.repairs()) {
          if (repair instanceof Repair.Rewrite rewrite) {
            edits.putIfAbsent(rewrite.edit().start(), rewrite.edit());
          }
        }
      }
      if (edits.isEmpty()) {
        break;
      }
      subject = subject.with(Edit.apply(subject.script().text(), new ArrayList<>(edits.values())));
    }
    return subject;
  }

  private static Diagnosis untouched(Subject subject, Finding finding) {
    return new Diagnosis(
        subject.script(),
        subject.script().text(),
        List.of(finding),
        Environment.EMPTY,
        null,
        false,
        List.of(),
        FolderListing.Depth.NONE);
  }
}
