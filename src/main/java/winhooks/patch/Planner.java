package winhooks.patch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.OwnServers;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Tasks;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Rules;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.machine.Machine;
import winhooks.reach.Deadline;
import winhooks.reach.FolderListing;
import winhooks.reach.PathSpelling;
import winhooks.reach.ScriptFiles;
import winhooks.rules.Finding;
import winhooks.text.BadFile;

/** Turns what the rules say about a plugin into the files that it should have. */
public final class Planner {
  private final Machine machine;
  private final Host host;
  private final Profile profile;
  private final JarCopy jar;
  private final Means means;

  /**
   * What a run may do, and how much it looks at.
   *
   * @param editsSettings whether the user has asked for their own settings to be edited
   * @param redirects whether sessions lead commands to wrappers, which takes the mod
   * @param readsEverything whether it also reads what it can only report on, such as skills'
   *     scripts
   */
  public record Means(boolean editsSettings, boolean redirects, boolean readsEverything) {}

  /**
   * A file that declares hooks or servers, with our patches taken out.
   *
   * @param owner where it stands, if that is a place that we never edit
   * @param edited false when its commands are redirected, or only reported
   */
  record Source(
      Declaration current,
      Backups backups,
      Original original,
      @Nullable String owner,
      boolean edited) {}

  public Planner(Machine machine, Host host, Profile profile, JarCopy jar, Means means) {
    this.machine = machine;
    this.host = host;
    this.profile = profile;
    this.jar = jar;
    this.means = means;
  }

  public Plan plan(Plugin plugin, Disk disk) {
    Declarations declarations = Declarations.of(plugin, disk);
    List<Finding> findings = new ArrayList<>();
    for (BadFile problem : declarations.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    try (Deadline deadline = Deadline.forOnePlugin()) {
      return plan(plugin, disk, declarations, findings, deadline);
    } catch (BadFile e) {
      return Plan.unreadable(plugin, e);
    } catch (Deadline.Passed e) {
      disk.watch().expireIn(Duration.ofHours(1));
      return Plan.only(plugin, List.of(Rules.tooSlow(plugin)));
    }
  }

  private Plan plan(
      Plugin plugin,
      Disk disk,
      Declarations declarations,
      List<Finding> findings,
      Deadline deadline)
      throws BadFile {
    List<Declaration> reported = new ArrayList<>();
    if (means.readsEverything) {
      reported.addAll(
          plugin.origin().isSettings()
              ? OwnServers.of(plugin, host, profile)
              : Tasks.of(plugin, declarations, disk));
    }
    if (declarations.found().isEmpty()
        && reported.isEmpty()
        && declarations.linkedSkills().isEmpty()) {
      return Plan.only(plugin, findings);
    }
    PatchFolders folders = new PatchFolders(plugin, profile, declarations.found());
    List<Source> sources = new ArrayList<>();
    List<Declaration> originals = new ArrayList<>();
    for (Declaration declaration : declarations.found()) {
      try {
        Source source =
            source(declaration, ReportOnly.owner(plugin, declarations, declaration), folders);
        sources.add(source);
        originals.add(source.original.declaration());
      } catch (BadFile e) {
        findings.add(Rules.unreadable(e));
      }
    }
    Classifier classifier =
        new Classifier(
            machine, new ScriptFiles(plugin, host.directory(), disk, deadline), originals);
    List<List<Diagnosis>> diagnoses = new ArrayList<>();
    FolderListing listing = FolderListing.NONE;
    for (Source source : sources) {
      List<Diagnosis> ofFile = new ArrayList<>();
      for (Entry entry : source.original.declaration().entries()) {
        Diagnosis diagnosis =
            classifier.classify(entry, source.original.declaration(), !source.edited);
        ofFile.add(diagnosis);
        listing = listing.plus(diagnosis.listing());
      }
      diagnoses.add(ofFile);
    }
    Draft draft = new Draft(folders, listing, declarations.linkedSkills(), machine, jar);
    ReportOnly reportOnly = new ReportOnly(machine, canRedirect());
    for (int i = 0; i < sources.size(); i++) {
      draft.add(sources.get(i), diagnoses.get(i), reportOnly);
    }
    List<EntryPlan> others = new ArrayList<>();

    try {
      for (Declaration declaration : reported) {
        for (Entry entry : declaration.entries()) {
          others.add(
              reportOnly.besideHooks(
                  declaration, entry, classifier.classify(entry, declaration, false)));
        }
      }
    } catch (Deadline.Passed e) {
      // The hooks were read in time, and their repair does not wait for the rest.
      findings.add(Rules.tooSlow(plugin));
    }
    return draft.finish(others, findings, classifier.spelling() == PathSpelling.WINDOWS);
  }

  private boolean canRedirect() {
    return means.redirects && machine.bash().foundByClaude();
  }

  private Source source(Declaration current, @Nullable String owner, PatchFolders folders)
      throws BadFile {
    if (owner != null) {
      return new Source(
          current,
          new Backups(folders, current.path()),
          new Original(current, List.of(), Map.of()),
          owner,
          false);
    }
    Declaration ours = NodeTool.unpatch(current, folders);
    // What lay under the Node tool's patch may name a folder of ours that the file itself does not.
    PatchFolders known =
        ours.text().content().equals(current.text().content())
            ? folders
            : new PatchFolders(folders.plugin, profile, List.of(ours));
    Backups backups = new Backups(known, current.path());
    boolean edited = !folders.plugin.origin().isSettings() || means.editsSettings || !canRedirect();
    return new Source(current, backups, Original.of(ours, known, backups), null, edited);
  }
}
