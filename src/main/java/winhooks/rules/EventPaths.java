package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Handler;
import winhooks.environment.Layer;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.scripts.Code;
import winhooks.scripts.Language;
import winhooks.scripts.PathHandling;
import winhooks.scripts.Reach;
import winhooks.scripts.Subject;

final class EventPaths extends Rule {
  private static final String PORTABLE =
      "Replace the backslashes first: ${path//\\\\//} in bash, or path.replace(\"\\\\\", \"/\") in"
          + " Python.";

  EventPaths() {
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
    PathHandling event = PathHandling.ofEvent(reach);
    if (event.knowsWindows()) {
      return List.of();
    }
    boolean handsBack =
        PathHandling.handsPathsBack(reach) || handler.event().equals("WorktreeCreate");
    List<Finding> findings = new ArrayList<>();
    if (event.normalisedAt() != null) {
      findings.add(
          needsUser("a script gives a path backslashes itself, and then looks for slashes in it")
              .at(event.normalisedAt())
              .remedy(
                  "For the plugin's author: use as_posix(), or replace the backslashes after"
                      + " normalising."));
    }
    if (!event.slashesOnly().isEmpty()) {
      Finding finding =
          repairable("a script expects slashes in the event's paths")
              .at(event.place())
              .remedy(PORTABLE);
      boolean inBash = event.slashesOnly().contains(Language.SHELL) || event.isReadByShell();
      findings.add(
          inBash
              ? forBash(finding.giving(Step.RESPELL_EVENT.with()), reach, handsBack)
              : forCode(finding, reach, event.wantsLeadingSlash() && !handsBack));
      return findings;
    }
    PathHandling project = PathHandling.ofProject(reach);
    if (project.slashesOnly().contains(Language.SHELL)) {
      Finding finding =
          repairable("a script expects CLAUDE_PROJECT_DIR to start with a slash, like $PWD")
              .at(project.place())
              .remedy("Use $(cd \"$CLAUDE_PROJECT_DIR\" && pwd).");
      findings.add(forBash(finding, reach, handsBack));
    }
    return findings;
  }

  /** Bash sees one spelling everywhere, and the Python and Node that it starts can open it. */
  private static Finding forBash(Finding finding, Reach reach, boolean handsBack) {
    Finding given = finding.giving(Step.RESPELL_PROJECT.with());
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
