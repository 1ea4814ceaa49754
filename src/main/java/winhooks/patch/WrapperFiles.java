package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.environment.Environment;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.files.Change;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.shell.syntax.Quoting;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;

/** The files that one plugin's folder of wrappers is to hold. */
final class WrapperFiles {
  private final Plugin plugin;
  private final PatchFolder folder;
  private final Machine machine;
  private final JarCopy jar;
  private final WrapperNames names = new WrapperNames();
  private final Map<String, Change> generated = new LinkedHashMap<>();
  private final Map<String, Change> underFormerNames = new LinkedHashMap<>();
  private final Map<String, Ledger.Contents> contents = new HashMap<>();
  private final Redirects redirects = new Redirects();
  private final String redirectsNow;
  private @Nullable Path redirectsSource;
  private boolean usesJar;

  /** What one entry is to become. The name is its wrapper's, and empty if that is no bash file. */
  record Patched(String name, Dispatch.Form form, EntryPlan.Work work, Path file) {}

  WrapperFiles(Plugin plugin, PatchFolder folder, Machine machine, JarCopy jar) {
    this.plugin = plugin;
    this.folder = folder;
    this.machine = machine;
    this.jar = jar;
    byte[] bytes = folder.read(Redirects.FILE);
    redirectsNow =
        bytes == null || !Marker.isIn(bytes) ? "" : new String(bytes, StandardCharsets.UTF_8);
  }

  Patched wrap(
      Path declaration,
      Diagnosis diagnosis,
      Route route,
      @Nullable String nameNow,
      boolean seesPowerShell)
      throws BadFile {
    Entry entry = diagnosis.subject().entry();
    Environment environment =
        seesPowerShell
            ? diagnosis.environment()
            : diagnosis.environment().without(Step.PRESENT_AS_BASH.with());
    boolean lacking = false;
    if (folder.outside && !plugin.origin().isSettings() && !environment.isEmpty()) {
      environment = environment.plus(List.of(Supplies.ownFolder(plugin.root())));
    }
    if (environment.has(new Supply.Jar())) {
      usesJar = true;
      lacking = !jar.isInPlace();
      environment = environment.plus(List.of(Supplies.jarLauncher(jar.launcher())));
    }
    Wrapper wrapper = new Wrapper(entry, diagnosis.script(), environment, route);
    for (Map.Entry<String, String> needed : wrapper.files().entrySet()) {
      if (!generated.containsKey(needed.getKey())) {
        generated.put(needed.getKey(), folder.write(needed.getKey(), needed.getValue()));
      }
      lacking |= Objects.requireNonNull(generated.get(needed.getKey())).isNeeded();
    }
    String name = names.of(plugin, entry, nameNow, seesPowerShell);
    String file = Dispatch.fileOf(name, route);
    String text = wrapper.text(file);
    Change change = generated.getOrDefault(file, folder.write(file, text).quoting(declaration));
    generated.put(file, change);
    if (nameNow != null
        && !nameNow.equals(name)
        && folder.read(Dispatch.fileOf(nameNow, route)) != null) {
      // An open session still runs the former name, and its layers are about to be replaced.
      String former = Dispatch.fileOf(nameNow, route);
      underFormerNames.put(former, folder.write(former, text).quoting(declaration));
    }
    boolean fallsBack =
        folder.outside
            && route instanceof Route.Sourced
            && machine.bash().foundByClaude()
            && !entry.launch().command().contains("\r");
    Dispatch.Form form =
        fallsBack
            ? folder.dispatch.withFallback(name, entry.launch().command())
            : folder.dispatch.form(name, route, machine.isWindows());
    contents.putIfAbsent(
        file,
        new Ledger.Contents(
            Fingerprint.of(text), Fingerprint.of(form.identity()), wrapper.provides()));
    lacking |= change.isNeeded() && !servesAsWell(file, change.before(), wrapper);
    EntryPlan.Work work =
        change.before() == null
            ? EntryPlan.Work.REPAIR
            : lacking ? EntryPlan.Work.REFRESH : EntryPlan.Work.NONE;
    return new Patched(route instanceof Route.Sourced ? name : "", form, work, change.file());
  }

  /** Whether the wrapper that is there does all that is needed, and only has more that is not. */
  private boolean servesAsWell(String file, byte @Nullable [] present, Wrapper wanted) {
    Ledger.Contents known = folder.ledger.wrappers().get(file);
    return present != null
        && known != null
        && known.file().equals(Fingerprint.of(present))
        && known.provides().containsAll(wanted.provides());
  }

  /** Leads a command to a wrapper. True when the file on the disk does not do so yet. */
  boolean redirect(Declaration declaration, Launch launch, Patched patched) {
    if (patched.name.isEmpty() || launch.isExecForm()) {
      return false;
    }
    // A folder outside is read for every command of a session, whichever plugin that belongs to.
    String condition = "";
    if (declaration.kind() == Declaration.Kind.SETTINGS) {
      condition = "-z ${CLAUDE_PLUGIN_ROOT-}";
    } else if (folder.outside && !plugin.origin().isSettings()) {
      condition = "${CLAUDE_PLUGIN_ROOT-} -ef " + Quoting.word(Spelling.mixed(plugin.root()));
    }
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
    return usesJar;
  }
}
