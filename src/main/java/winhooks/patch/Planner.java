package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.command.Deadline;
import winhooks.command.ScriptFiles;
import winhooks.diagnosis.Classifier;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Texts;
import winhooks.world.World;

/** Turns what the rules say about a plugin into the files that it should have. */
public final class Planner {
  private final Machine machine;
  private final Host host;
  private final Profile profile;
  private final World world;

  /**
   * What a run may do to one plugin.
   *
   * @param isAsked whether the user has named it, or for settings, has asked for them to be edited
   * @param modRuns whether sessions can be led to wrappers
   */
  public record Means(boolean isAsked, boolean modRuns, SecondEntries secondEntries) {}

  /** Which hooks on the Bash tool get the PowerShell tool's calls. */
  public enum SecondEntries {
    NONE,
    PRESENT_ONES,
    ALL
  }

  /**
   * A file that declares hooks or servers, with our patches taken out.
   *
   * @param owner where it stands, if that is a place that we never edit
   * @param edited false when only a session can lead its commands to wrappers
   */
  record Source(
      Declaration current,
      Backups backups,
      Original original,
      @Nullable String owner,
      boolean edited) {}

  public Planner(Machine machine, Host host, Profile profile, World world) {
    this.machine = machine;
    this.host = host;
    this.profile = profile;
    this.world = world;
  }

  public Plan plan(Plugin plugin, Disk disk, Means means) {
    Declarations declarations = Declarations.of(plugin, disk);
    List<Finding> findings =
        new ArrayList<>(declarations.problems().stream().map(Rules::unreadable).toList());
    boolean quotesMarkdown =
        plugin.origin() == Plugin.Origin.INSTALLED && machine.splits(plugin.root());
    List<Path> markdown =
        declarations.markdown().entrySet().stream()
            .filter(
                file ->
                    quotesMarkdown
                        && file.getValue().contains("${CLAUDE_")
                        && Texts.containsAny(
                            file.getValue(), List.of("allowed-tools:", "!`", "```!")))
            .map(Map.Entry::getKey)
            .toList();
    if (declarations.found().isEmpty()
        && declarations.linkedSkills().isEmpty()
        && markdown.isEmpty()) {
      return Plan.only(plugin, findings);
    }
    try {
      return plan(plugin, declarations, markdown, findings, means);
    } catch (BadFile e) {
      return Plan.unreadable(plugin, e);
    }
  }

  private Plan plan(
      Plugin plugin,
      Declarations declarations,
      List<Path> markdown,
      List<Finding> findings,
      Means means)
      throws BadFile {
    PatchFolders folders = new PatchFolders(plugin, profile, declarations.found());
    // A folder that is handed over by path is someone's own, until the user asks for it by name.
    boolean isForeign =
        plugin.isHandedOver()
            && means.modRuns
            && !means.isAsked
            && folders.all().stream().noneMatch(folder -> folder.inUse);
    List<Source> sources = new ArrayList<>();
    for (Declaration declaration : declarations.found()) {
      try {
        String owner =
            isForeign
                ? "a plugin that is handed over by path"
                : ReportOnly.owner(plugin, declarations, declaration);
        sources.add(source(declaration, owner, folders, means));
      } catch (BadFile e) {
        findings.add(Rules.unreadable(e));
      }
    }
    // Edited settings of the user's serve every project, so no project's script may decide what
    // they get.
    boolean servesAll =
        plugin.origin() == Plugin.Origin.USER_SETTINGS
            && sources.stream()
                .anyMatch(source -> source.edited || !source.original.wrappers().isEmpty());
    Classifier classifier =
        new Classifier(
            machine,
            new ScriptFiles(plugin, host.directory(), Disk.unwatched(), Deadline.none()),
            sources.stream().map(source -> source.original.declaration()).toList(),
            script ->
                !servesAll
                    || script.startsWith(plugin.root())
                    || !script.startsWith(host.directory()));
    PatchFolder folder = folders.target(classifier.answers().listing(), !isForeign);
    Draft draft =
        new Draft(
            folders,
            folder,
            new WrapperFiles(plugin, folder, machine, world, classifier.answers()),
            classifier,
            machine,
            means);
    for (Source source : sources) {
      draft.add(source, isForeign ? Map.of() : declarations.linkedSkills());
    }
    for (Path file : markdown) {
      draft.addMarkdown(file);
    }
    return draft.finish(findings);
  }

  private Source source(
      Declaration current, @Nullable String owner, PatchFolders folders, Means means)
      throws BadFile {
    if (owner != null) {
      return new Source(
          current, new Backups(folders, current.path()), Original.asItIs(current), owner, false);
    }
    Declaration ours = NodeTool.unpatch(current, folders);
    // What lay under the Node tool's patch may name a folder of ours that the file itself does not.
    PatchFolders known =
        ours.text().content().equals(current.text().content())
            ? folders
            : new PatchFolders(folders.plugin, profile, List.of(ours));
    Backups backups = new Backups(known, current.path());
    boolean edited = !folders.plugin.origin().isSettings() || means.isAsked || !means.modRuns;
    return new Source(current, backups, Original.of(ours, known, backups), null, edited);
  }
}
