package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.machine.Disk;
import winhooks.machine.Machine;
import winhooks.rules.Classifier;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;

/** Turns what the rules say about a plugin into the files that it should have. */
public final class Planner {
  private final Machine machine;
  private final Profile profile;
  private final Disk disk;
  private final Path project;
  private final JqStore jq;

  public Planner(Machine machine, Profile profile, Disk disk, Path project, JqStore jq) {
    this.machine = machine;
    this.profile = profile;
    this.disk = disk;
    this.project = project;
    this.jq = jq;
  }

  public Plan plan(Plugin plugin) {
    Declarations declarations = Declarations.of(plugin, disk);
    List<Finding> findings = new ArrayList<>();
    for (BadFile problem : declarations.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    if (declarations.found().isEmpty()) {
      return new Plan(plugin, List.of(), findings, List.of(), false);
    }
    try {
      PatchFolder folder = PatchFolder.of(plugin, profile, declarations.found());
      Draft draft =
          new Draft(folder, machine, new Classifier(plugin, machine, disk, project), jq, findings);
      for (Declaration declaration : declarations.found()) {
        draft.add(declaration, owner(plugin, declarations, declaration));
      }
      return draft.finish(disk.watch());
    } catch (BadFile e) {
      return Plan.unreadable(plugin, e);
    }
  }

  /** Where a declaration stands, when that is a place that we never edit. */
  static @Nullable String owner(Plugin plugin, Declarations all, Declaration declaration) {
    if (plugin.origin() == Plugin.Origin.PROJECT_SETTINGS) {
      return "the project's shared settings";
    }
    if (declaration.kind() == Declaration.Kind.SKILL) {
      return "a skill's frontmatter";
    }
    if (declaration.kind() == Declaration.Kind.MARKETPLACE) {
      return "a marketplace entry";
    }
    return all.isOutside(declaration) ? "a file that is linked from somewhere else" : null;
  }
}
