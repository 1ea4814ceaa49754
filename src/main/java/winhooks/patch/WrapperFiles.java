package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Start;
import winhooks.files.Change;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Resource;
import winhooks.world.Answers;
import winhooks.world.World;

/** The files that one plugin's folder of wrappers is to hold. */
final class WrapperFiles {
  private final Plugin plugin;
  private final PatchFolder folder;
  private final Machine machine;
  private final World world;
  private final Answers answers;
  private final WrapperNames names = new WrapperNames();
  private final Map<String, Change> generated = new LinkedHashMap<>();
  private final Map<String, Change> underFormerNames = new LinkedHashMap<>();
  private final Map<String, Ledger.Contents> contents = new HashMap<>();
  private final Redirects redirects = new Redirects();
  private final String redirectsNow;
  private @Nullable Path redirectsSource;
  private boolean worldIsLacking;

  /** What one entry is to become. */
  record Patched(String name, Route route, Dispatch.Form form, EntryPlan.Work work, Path file) {}

  WrapperFiles(Plugin plugin, PatchFolder folder, Machine machine, World world, Answers answers) {
    this.plugin = plugin;
    this.folder = folder;
    this.machine = machine;
    this.world = world;
    this.answers = answers;
    byte[] bytes = folder.read(Redirects.FILE);
    redirectsNow =
        bytes == null || !Marker.isIn(bytes) ? "" : new String(bytes, StandardCharsets.UTF_8);
  }

  /**
   * @param nameNow the wrapper that the declaration names for it, if any
   * @param inSession whether only a session leads to the wrapper
   */
  Patched wrap(
      Path declaration,
      Start given,
      @Nullable String nameNow,
      boolean isSecondEntry,
      boolean inSession)
      throws BadFile {
    if (generated.isEmpty()) {
      addWorld();
    }
    Start start = given;
    // Settings meet other scripts in each project. So their answers stand in each wrapper, which is
    // named for them and never changes.
    for (Map.Entry<String, String> answer :
        plugin.origin().isSettings()
            ? answers.variables().entrySet()
            : Set.<Map.Entry<String, String>>of()) {
      start =
          start.with(
              answer.getKey().replace("RETRIES", "RETRIES+"),
              start.variables().getOrDefault(answer.getKey() + "+", "") + answer.getValue());
    }
    String mark = isSecondEntry ? WrapperNames.SECOND_ENTRY : "";
    if (inSession && plugin.origin().isSettings()) {
      mark += Fingerprint.of(text("", start)).substring(0, 6) + "-";
    }
    Entry entry = start.subject().entry();
    String name = names.of(plugin, entry, nameNow, mark);
    String file = Dispatch.fileOf(name, start.route());
    String text = text(file, start);
    Change change = generated.getOrDefault(file, folder.write(file, text).quoting(declaration));
    generated.put(file, change);
    String former = nameNow == null ? file : Dispatch.fileOf(nameNow, start.route());
    if (nameNow != null && !nameNow.equals(name) && folder.read(former) != null) {
      // An open session still runs the former name, and its layers are about to be replaced.
      underFormerNames.put(
          former,
          folder
              .write(
                  former,
                  text(former, WrapperNames.isWidened(nameNow) ? start.presenting() : start))
              .quoting(declaration));
    }
    boolean fallsBack =
        folder.outside
            && start.route() instanceof Route.Sourced
            && machine.bash().foundByClaude()
            && !entry.launch().command().contains("\r");
    // Without its adapter, a second entry must not run at all.
    Dispatch.Form form =
        plugin.origin() == Plugin.Origin.CODEX
            ? folder.dispatch.forCodex(name, Objects.requireNonNull(machine.bash().program()))
            : fallsBack
                ? folder.dispatch.withFallback(name, isSecondEntry ? ":" : entry.launch().command())
                : folder.dispatch.form(name, start.route(), machine.isWindows());
    contents.putIfAbsent(
        file, new Ledger.Contents(Fingerprint.of(text), Fingerprint.of(form.identity())));
    EntryPlan.Work work =
        change.before() == null && nameNow == null
            ? EntryPlan.Work.REPAIR
            : worldIsLacking || lacks(file, change) ? EntryPlan.Work.REFRESH : EntryPlan.Work.NONE;
    return new Patched(name, start.route(), form, work, change.file());
  }

  private String text(String file, Start start) {
    return new Wrapper(start).text(file, world, forAll());
  }

  private Map<String, String> forAll() {
    if (plugin.origin().isSettings()) {
      return Map.of();
    }
    Map<String, String> variables = new LinkedHashMap<>(answers.variables());
    if (folder.outside) {
      variables.put("WIN_HOOKS_OWN+", World.list(List.of(Spelling.mixed(plugin.root()))));
    }
    return variables;
  }

  private void addWorld() throws BadFile {
    Map<String, String> files =
        world.files(forAll(), answers.says("pythonpath") || plugin.origin().isSettings());
    files.put(PatchFolder.RUN_HOOK, Resource.text("launcher/run-hook.cmd"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Change change = folder.write(file.getKey(), file.getValue());
      generated.put(file.getKey(), change);
      worldIsLacking |= lacks(file.getKey(), change);
    }
    contents.put(
        World.FILE,
        new Ledger.Contents(Fingerprint.of(Objects.requireNonNull(files.get(World.FILE))), ""));
  }

  /**
   * A whole file of this format that only differs, as after a start with another PATH, is brought
   * up to date without a word.
   */
  private boolean lacks(String file, Change change) {
    Ledger.Contents known = folder.ledger.wrappers().get(file);
    byte[] present = change.before();
    boolean isWhole =
        present != null
            && known != null
            && known.file().equals(Fingerprint.of(present))
            && Marker.isCurrent(present);
    return change.isNeeded() && !isWhole;
  }

  /**
   * Leads a command to a wrapper through BASH_ENV. True when the file on the disk does not do so
   * yet.
   */
  boolean redirect(Declaration declaration, Launch launch, Patched patched) {
    if (!(patched.route instanceof Route.Sourced) || launch.isExecForm()) {
      return false;
    }
    // A folder outside is read for every command of an event, whichever plugin that belongs to.
    String condition =
        folder.outside && !plugin.origin().isSettings()
            ? "${CLAUDE_PLUGIN_ROOT-} -ef " + Quoting.word(Spelling.mixed(plugin.root()))
            : "";
    redirectsSource = redirectsSource == null ? declaration.path() : redirectsSource;
    return !redirectsNow.contains(redirects.add(launch.command(), condition, patched.name));
  }

  /** By their path in the folder, each after the files that it needs. */
  Map<String, Change> finish() throws BadFile {
    underFormerNames.forEach(generated::putIfAbsent);
    if (!redirects.isEmpty() || !redirectsNow.isEmpty()) {
      Change change = folder.write(Redirects.FILE, redirects.text());
      generated.put(
          Redirects.FILE, redirectsSource == null ? change : change.quoting(redirectsSource));
    }
    return generated;
  }

  Map<String, Ledger.Contents> contents() {
    return contents;
  }

  boolean usesJar() {
    return generated.containsKey(World.FILE) && world.usesJar();
  }
}
