package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.command.PowerShellReading;
import winhooks.command.ScriptFiles;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.rules.BackslashPath;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.rules.Rules;
import winhooks.text.Edit;
import winhooks.text.Limits;
import winhooks.world.Answers;

/**
 * Runs the rules over the hooks and servers of one plugin. Each rule sees the edits of those before
 * it.
 */
public final class Classifier {
  private static final int PASSES = Limits.NESTED_SHELLS + 2;

  private final Machine machine;
  private final ScriptFiles files;
  private final IdentityHashMap<Entry, Subject> subjects = new IdentityHashMap<>();
  private final Answers answers;

  /**
   * @param declarations all of the plugin's, as their author wrote them
   * @param counts which scripts may decide what its hooks are given
   */
  public Classifier(
      Machine machine, ScriptFiles files, List<Declaration> declarations, Predicate<Path> counts) {
    this.machine = machine;
    this.files = files;
    answers =
        Answers.of(
            declarations.stream()
                .flatMap(file -> file.entries().stream().map(entry -> subject(entry, file)))
                .toList(),
            counts);
  }

  public Answers answers() {
    return answers;
  }

  private Subject subject(Entry entry, Declaration declaration) {
    return subjects.computeIfAbsent(entry, key -> Subject.of(entry, declaration, machine, files));
  }

  /**
   * Runs every rule on one entry.
   *
   * @param inSession whether the session leads its command to the wrapper, so that no file is
   *     edited
   */
  public Diagnosis classify(Entry entry, Declaration declaration, boolean inSession) {
    Launch launch = entry.launch();
    Subject original = subject(entry, declaration);
    boolean isCodex = files.plugin().origin() == Plugin.Origin.CODEX;
    if (launch.wantsPowerShell()
        || (isCodex && launch.node().get("commandWindows").isPresent())
        || (original.goesToPowerShell() && PowerShellReading.isWrittenForIt(original))) {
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
    Subject subject = run(Rules.OTHER_SHELL, original, findings);
    String text = subject.script().text();
    if (subject.script().problem() != null) {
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
    Subject portable = subject;
    if (entry instanceof Task) {
      return Diagnosis.untouched(subject, List.copyOf(findings.values()));
    }
    for (Rule rule : Rules.FOR_DISPATCH) {
      subject = run(rule, subject, findings);
    }
    return new Conclusion(original, portable, subject, findings.values(), answers).reach(inSession);
  }

  /** An edit can bring out another fault of the same kind, one shell further in. */
  private static Subject run(Rule rule, Subject start, Map<String, Finding> findings) {
    Subject subject = start;
    Map<String, List<Finding>> repeated = new HashMap<>();
    for (int pass = 0; pass < PASSES; pass++) {

      Map<Integer, Edit> edits = new HashMap<>();
      for (Finding finding : rule.inspect(subject)) {
        if (findings.putIfAbsent(finding.cause(), finding) != null) {
          repeated.computeIfAbsent(finding.cause(), cause -> new ArrayList<>()).add(finding);
        }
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
    for (Map.Entry<String, List<Finding>> same : repeated.entrySet()) {
      findings.computeIfPresent(same.getKey(), (cause, first) -> first.merge(same.getValue()));
    }
    return subject;
  }

  private static Diagnosis untouched(Subject subject, Finding finding) {
    return Diagnosis.untouched(subject, List.of(finding));
  }

  /** A command in shell form with only those edits that mean the same on every system. */
  public String portableEdits(Entry entry, Declaration declaration, Predicate<Rule> isWanted) {
    Subject subject = subject(entry, declaration);
    for (Rule rule : Rules.FOR_COMMANDS) {
      if (rule.editsPortably() && isWanted.test(rule) && subject.script().problem() == null) {
        subject = run(rule, subject, new HashMap<>());
      }
    }
    return subject.script().problem() == null ? subject.script().text() : entry.launch().command();
  }
}
