package winhooks.patch;

import winhooks.reach.FolderListing;
import winhooks.diagnosis.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Server;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.files.Disk;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.text.BadFile;

/** Turns what the rules say about a plugin into the files that it should have. */
public final class Planner {
  private final Machine machine;
  private final Profile profile;
  private final Disk disk;
  private final Path project;
  private final JarCopy jar;

  /** A file that we may edit, with a diagnosis for each entry of its original. */
  record Examined(
      Declaration current, Backups backups, Original original, List<Diagnosis> diagnoses) {}

  public Planner(Machine machine, Profile profile, Disk disk, Path project, JarCopy jar) {
    this.machine = machine;
    this.profile = profile;
    this.disk = disk;
    this.project = project;
    this.jar = jar;
  }

  public Plan plan(Plugin plugin) {
    Declarations declarations = Declarations.of(plugin, disk);
    List<Finding> findings = new ArrayList<>();
    for (BadFile problem : declarations.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    try {
      return declarations.found().isEmpty()
          ? new Plan(plugin, List.of(), findings, List.of(), false)
          : plan(plugin, declarations, findings);
    } catch (BadFile e) {
      return Plan.unreadable(plugin, e);
    }
  }

  private Plan plan(Plugin plugin, Declarations declarations, List<Finding> findings)
      throws BadFile {
    PatchFolders folders = new PatchFolders(plugin, profile, declarations.found());
    Classifier classifier = new Classifier(plugin, machine, disk, project);
    List<Examined> editable = new ArrayList<>();
    List<EntryPlan> others = new ArrayList<>();
    FolderListing.Depth listing = FolderListing.Depth.NONE;
    for (Declaration declaration : declarations.found()) {
      String owner = owner(plugin, declarations, declaration);
      for (Entry entry : owner == null ? List.<Entry>of() : declaration.entries()) {
        others.add(
            unpatchable(
                declaration,
                entry,
                classifier.classify(entry, declaration),
                String.valueOf(owner)));
      }
      try {
        editable.addAll(
            owner == null
                ? List.of(examine(declaration, folders, classifier, profile))
                : List.of());
      } catch (BadFile e) {
        findings.add(Rules.unreadable(e));
      }
    }
    for (Examined file : editable) {
      for (Diagnosis diagnosis : file.diagnoses) {
        listing = listing.or(diagnosis.listing());
      }
    }
    Draft draft = new Draft(folders, folders.target(listing), machine.isWindows(), jar);
    for (Examined file : editable) {
      draft.add(file);
    }
    return draft.finish(others, findings);
  }

  private static Examined examine(
      Declaration current, PatchFolders folders, Classifier classifier, Profile profile)
      throws BadFile {
    Declaration ours = NodeTool.unpatch(current, folders);
    // What lay under the Node tool's patch may name a folder of ours that the file itself does not.
    PatchFolders known =
        ours.text().content().equals(current.text().content())
            ? folders
            : new PatchFolders(folders.plugin, profile, List.of(ours));
    Backups backups = new Backups(known, current.path());
    Original original = Original.of(ours, known, backups);
    List<Diagnosis> diagnoses = new ArrayList<>();
    for (Entry entry : original.declaration().entries()) {
      diagnoses.add(classifier.classify(entry, original.declaration()));
    }
    return new Examined(current, backups, original, diagnoses);
  }

  private static EntryPlan unpatchable(
      Declaration file, Entry entry, Diagnosis diagnosis, String owner) {
    List<Finding> found = new ArrayList<>();
    boolean broken = false;
    for (Finding finding : diagnosis.findings()) {
      broken |= finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution();
      if (!finding.presumesWrapper()) {
        found.add(finding);
      }
    }
    if (broken) {
      boolean rewritten =
          entry instanceof Handler && !diagnosis.portable().equals(entry.launch().command());
      String what = entry instanceof Server ? "server" : "hook";
      found.add(
          Rules.UNPATCHABLE_HOOK
              .needsUser(
                  "a broken " + what + " stands in " + owner + ", which win-hooks does not edit")
              .at(file.place(entry))
              .remedy(
                  rewritten
                      ? "Change its command to: " + diagnosis.portable()
                      : "Supply what it lacks, or tell its author."));
    }
    List<Path> files = new ArrayList<>(diagnosis.files());
    files.add(file.path());
    return new EntryPlan(file.place(entry), entry, entry.launch(), found, null, false, files);
  }

  /** Where a declaration stands, when that is a place that we never edit. */
  static @Nullable String owner(Plugin plugin, Declarations all, Declaration declaration) {
    if (plugin.origin() == Plugin.Origin.PROJECT_SETTINGS) {
      return "the project's shared settings";
    }
    return switch (declaration.kind()) {
      case SKILL -> "a skill's frontmatter";
      case COMMAND -> "a slash command's frontmatter";
      case MARKETPLACE -> "a marketplace entry";
      default -> all.isOutside(declaration) ? "a file that is linked from somewhere else" : null;
    };
  }
}
