package winhooks.rules.script;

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
import winhooks.rules.Rule;
import winhooks.shell.syntax.ShellLevel;

public final class ParentPid extends Rule {
  private static final PerScript<Optional<MatchResult>> USE =
      PerScript.firstMatch("PPID", Pattern.compile("(?m)^[^#\\n]*?(\\$\\{?PPID\\b)"));
  private static final String REASON = "$PPID is 1 in a hook";
  private static final String PORTABLE = "Use the event's session_id, or ${CLAUDE_PID:-$PPID}.";

  public ParentPid() {
    super(
        "parent-pid",
        "All sessions share one state file, or a script takes its session for ended.",
        "Git Bash gives 1 as the parent of a shell that a Windows program has started.",
        "The bash layer runs the script with Claude Code's process id in place of $PPID. It cannot"
            + " do so for a sourced file, or under sh.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()
        || !(subject.entry() instanceof Handler)
        || !reach.shellHas("PPID")) {
      return List.of();
    }
    for (ShellLevel level : reach.levels()) {
      MatchResult use = USE.in(level).orElse(null);
      if (reach.isSure(level) && use != null && !reach.shellHas("CLAUDE_PID")) {
        // If one hook kept the 1, it would no longer find what another has stored under the id.
        boolean mendable =
            subject.plugin().hooks().stream().allMatch(ParentPid::usesItOnlyInStartedScripts);
        Finding finding =
            mendable
                ? repairable(REASON).giving(new Supply.BashMend("parent_pid"))
                : advice(REASON);
        return List.of(finding.at(reach.place(level, use.start(1))).remedy(PORTABLE));
      }
    }
    return List.of();
  }

  private static boolean usesItOnlyInStartedScripts(Subject hook) {
    Reach reach = hook.reach();
    for (ShellLevel level : reach.levels()) {
      ScriptFile file = reach.fileOf(level);
      if (reach.isSure(level)
          && USE.in(level).isPresent()
          && (file == null || !BashLayerReach.starts(hook, file))) {
        return false;
      }
    }
    return true;
  }
}
