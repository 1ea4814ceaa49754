package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.command.Subject;
import winhooks.diagnosis.Diagnosis;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.Secrets;

/** What is said about a command that no wrapper reaches. */
public record ReportOnly(Machine machine) {
  /** Where a declaration stands, when that is a place that we never edit. */
  static @Nullable String owner(Plugin plugin, Declarations all, Declaration declaration) {
    return switch (declaration.kind()) {
      case SKILL -> "a skill's frontmatter";
      case COMMAND -> "the frontmatter of a slash command or agent";
      case MARKETPLACE -> "a marketplace entry";
      default ->
          plugin.origin() == Plugin.Origin.PROJECT_SETTINGS
              ? "the project's shared settings"
              : all.isOutside(declaration) ? "a file that is linked from somewhere else" : null;
    };
  }

  /**
   * For a hook or server in a file that is not edited. Without an owner, that is the user's own
   * settings.
   */
  public EntryPlan unreached(Diagnosis diagnosis, @Nullable String owner) {
    Entry entry = diagnosis.subject().entry();
    List<Finding> found = new ArrayList<>(diagnosis.findings());
    found.removeIf(Finding::presumesWrapper);
    if (found.stream().anyMatch(finding -> finding.kind() == Finding.Kind.REPAIRABLE)) {
      String what = entry instanceof Server ? "server" : "hook";
      found.add(
          owner == null
              ? Rules.ownSettings()
              : Rules.UNPATCHABLE_HOOK
                  .needsUser(
                      "a broken "
                          + what
                          + " stands in "
                          + owner
                          + ", which win-hooks does not edit")
                  .at(diagnosis.subject().declaration().place(entry))
                  .remedy(remedy(entry, diagnosis))
                  .paste(installCommand(diagnosis)));
    }
    return plan(diagnosis, found, owner);
  }

  private String remedy(Entry entry, Diagnosis diagnosis) {
    boolean inSettings = diagnosis.subject().declaration().kind() == Declaration.Kind.SETTINGS;
    String why =
        entry.launch().isExecForm() && !inSettings
            ? "It is started without a shell, so a session cannot repair it. "
            : machine.bash().foundByClaude() || inSettings
                ? "A session repairs it once the mod of win-hooks runs, which takes Claude Code"
                    + " 2.1.287 and no policy against mods. "
                : "A session repairs it once Claude Code finds Git Bash. ";
    if (!(entry instanceof Server) && !diagnosis.portable().equals(entry.launch().command())) {
      return why + "Change its command to: " + Secrets.mask(diagnosis.portable());
    }
    List<String> faults =
        diagnosis.findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution())
            .map(Finding::headline)
            .distinct()
            .toList();
    return why + "What stops it: " + String.join("; ", faults) + ".";
  }

  public static @Nullable String installCommand(Diagnosis diagnosis) {
    boolean lacksJq =
        diagnosis.findings().stream()
            .anyMatch(finding -> finding.rule().equals(Rules.JQ) && !finding.presumesWrapper());
    return lacksJq ? KnownPrograms.installCommand("jq") : null;
  }

  /** It runs as its author wrote it. */
  public static EntryPlan plan(Diagnosis diagnosis, List<Finding> found, @Nullable String owner) {
    Subject subject = diagnosis.subject();
    List<Path> files = new ArrayList<>(diagnosis.files());
    files.add(subject.declaration().path());
    return new EntryPlan(
        subject.declaration().place(subject.entry()),
        subject.entry(),
        subject.launch(),
        found,
        null,
        EntryPlan.Work.NONE,
        files,
        subject.isGuard(),
        new EntryPlan.Basis(diagnosis, false, owner));
  }
}
