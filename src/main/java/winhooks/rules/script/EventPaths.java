package winhooks.rules.script;

import winhooks.reach.Call;
import winhooks.reach.Code;
import winhooks.rules.Finding;
import winhooks.reach.Lookups;
import winhooks.reach.PathHandling;
import winhooks.reach.Reach;
import winhooks.rules.Rule;
import winhooks.reach.Subject;
import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Handler;
import winhooks.environment.Layer;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.reach.PathHandling.Habit;

public final class EventPaths extends Rule {
  private static final String PORTABLE =
      "Replace the backslashes first: ${path//\\\\//} in bash, or path.replace(\"\\\\\", \"/\") in"
          + " Python.";

  public EventPaths() {
    super(
        "event-paths",
        "A guard on a pattern such as */.ssh/* never matches, or a search for the root folder never"
            + " ends.",
        "On Windows the paths in a hook's event have backslashes and a drive letter, and the script"
            + " understands only slashes.",
        "The event's path fields are rewritten: to /c/Users/... for bash, and to C:/Users/... for"
            + " Python and Node. A script that handles backslashes, or compares with native paths,"
            + " keeps its event.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!subject.machine().isWindows() || !(subject.entry() instanceof Handler handler)) {
      return List.of();
    }
    Reach reach = subject.reach();
    PathHandling own = subject.eventPaths();
    PathHandling event = withSiblings(subject);
    List<Finding> findings = new ArrayList<>();
    if (own.beyondRepair() != null && !own.has(Habit.KNOWS_BACKSLASHES)) {
      findings.add(
          needsUser("a script works with Windows' own paths, and also looks for slashes in one")
              .at(own.beyondRepair())
              .remedy(
                  "For the plugin's author: use as_posix(), or replace the backslashes after"
                      + " normalising."));
    }
    if (event.has(Habit.KNOWS_BACKSLASHES) || event.has(Habit.COMPARES_NATIVELY)) {
      return findings;
    }
    boolean handsBack =
        PathHandling.handsPathsBack(reach) || handler.event().equals("WorktreeCreate");
    if (wantsSlashes(event)) {
      Finding finding =
          repairable(
                  wantsSlashes(own)
                      ? "a script expects slashes in the event's paths"
                      : "it shares stored paths with a hook that expects slashes")
              .at(event.place())
              .remedy(PORTABLE)
              .precautionIf(!wantsSlashes(own));
      findings.add(
          event.has(Habit.SHELL_WANTS_SLASHES) || event.has(Habit.SHELL_READS_IT)
              ? forBash(finding.giving(Step.RESPELL_EVENT.with()), reach, handsBack)
              : forCode(finding, reach, event.has(Habit.WANTS_LEADING_SLASH) && !handsBack));
      return findings;
    }
    PathHandling project = subject.projectPaths();
    for (Subject sibling :
        project.has(Habit.LOOKS_IT_UP) ? subject.siblings() : List.<Subject>of()) {
      project = sharesPaths(sibling) ? project.plus(sibling.projectPaths()) : project;
    }
    if (project.has(Habit.SHELL_WANTS_SLASHES)) {
      Finding finding =
          repairable("a script expects CLAUDE_PROJECT_DIR to start with a slash, like $PWD")
              .at(project.place())
              .remedy("Use $(cd \"$CLAUDE_PROJECT_DIR\" && pwd).");
      findings.add(forBash(finding, reach, handsBack));
    }
    return findings;
  }

  private static boolean wantsSlashes(PathHandling paths) {
    return paths.has(Habit.SHELL_WANTS_SLASHES) || paths.has(Habit.CODE_WANTS_SLASHES);
  }

  /** If one hook notes a path and another looks it up, both must see it in the same spelling. */
  private static PathHandling withSiblings(Subject subject) {
    PathHandling all = subject.eventPaths();
    boolean looksUp = looksUp(subject);
    for (Subject sibling : sharesPaths(subject) ? subject.siblings() : List.<Subject>of()) {
      all = sharesPaths(sibling) ? all.plus(sibling.eventPaths()) : all;
      looksUp |= looksUp(sibling);
    }
    return looksUp ? all : subject.eventPaths();
  }

  private static boolean sharesPaths(Subject hook) {
    return looksUp(hook) || hook.eventPaths().has(Habit.STORES_IT);
  }

  private static boolean looksUp(Subject hook) {
    return hook.eventPaths().has(Habit.LOOKS_IT_UP) || hook.projectPaths().has(Habit.LOOKS_IT_UP);
  }

  /** Bash sees one spelling everywhere, and the Python and Node that it starts can open it. */
  private static Finding forBash(Finding finding, Reach reach, boolean handsBack) {
    Finding given = finding.giving(Step.RESPELL_PROJECT.with());
    for (Call call : reach.callsOf("git")) {
      // As a function, git would no longer pass for a file.
      if (call.level().script().text().contains("--show-toplevel")
          && !Lookups.of(reach, "git").isUsedAsFile()) {
        given = given.giving(Layer.BASH.mend("git"));
      }
    }
    return forCode(handsBack ? given.giving(Step.RESPELL_REPLY.with()) : given, reach, true);
  }

  private static Finding forCode(Finding finding, Reach reach, boolean posix) {
    List<Supply> supplies = new ArrayList<>();
    for (Code code : reach.code()) {
      Layer layer = Layer.of(code.language());
      supplies.addAll(posix ? List.of(layer.mend("paths")) : List.of());
      supplies.add(layer.mend("event_paths"));
      supplies.add(Supplies.spelling(posix));
    }
    return finding.giving(supplies);
  }
}
