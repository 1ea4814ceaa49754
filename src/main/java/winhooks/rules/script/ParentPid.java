package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import winhooks.claude.Handler;
import winhooks.environment.Supply;
import winhooks.reach.BashLayerReach;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Edit;

public final class ParentPid extends Rule {
  private static final PerScript<Optional<MatchResult>> USE =
      PerScript.firstMatch("PPID", Pattern.compile("(?m)^[^#\\n]*?(\\$\\{?PPID\\b)"));
  private static final Pattern VARIABLE = Pattern.compile("(?<!\\\\)\\$(?:PPID\\b|\\{PPID})");
  private static final String REASON = "$PPID is 1 in a hook";
  private static final String PORTABLE = "Use the event's session_id, or ${CLAUDE_PID:-$PPID}.";

  public ParentPid() {
    super(
        RuleText.named("parent-pid")
            .withSymptom(
                "All sessions share one state file, or a script takes its session for ended.")
            .withCause(
                "Git Bash gives 1 as the parent of a shell that a Windows program has started.")
            .withRepair(
                "The command, or the script as the bash layer runs it, gets Claude Code's process"
                    + " id in place of $PPID. That cannot be done for a sourced file, or under"
                    + " sh."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()
        || !(subject.entry() instanceof Handler)
        || !reach.shellHas("PPID")
        || reach.shellHas("CLAUDE_PID")) {
      return List.of();
    }
    List<Finding> findings = new ArrayList<>();
    // If one hook kept the 1, it would no longer find what another has stored under the id.
    boolean mendable =
        subject.plugin().hooks().stream().allMatch(ParentPid::usesItOnlyWhereMendable);
    for (ShellLevel level : reach.levels()) {
      MatchResult use = reach.isSure(level) ? USE.in(level).orElse(null) : null;
      if (use == null) {
        continue;
      }
      Finding finding;
      if (!mendable) {
        // As a default, it is seldom reached.
        finding = use.group().endsWith("-" + use.group(1)) ? advice(REASON) : needsUser(REASON);
      } else if (reach.fileOf(level) != null) {
        finding = repairable(REASON).giving(new Supply.BashMend("parent_pid"));
      } else {
        // The edits of the outermost text reach the code in a nested bash -c too.
        finding = repairable(REASON).by(rewrites(subject.script().text()));
      }
      findings.add(finding.at(reach.place(level, use.start(1))).askAuthor(PORTABLE));
    }
    return findings;
  }

  private static List<Repair> rewrites(String command) {
    return VARIABLE
        .matcher(command)
        .results()
        .<Repair>map(
            use -> new Repair.Rewrite(new Edit(use.start(), use.end(), "${CLAUDE_PID:-$PPID}")))
        .toList();
  }

  /** In the hook's own command, and in a script that the bash layer can run with a change. */
  private static boolean usesItOnlyWhereMendable(Subject hook) {
    Reach reach = hook.reach();
    for (ShellLevel level : reach.levels()) {
      ScriptFile file = reach.fileOf(level);
      if (reach.isSure(level)
          && USE.in(level).isPresent()
          && file != null
          && !BashLayerReach.starts(hook, file)) {
        return false;
      }
    }
    return true;
  }
}
