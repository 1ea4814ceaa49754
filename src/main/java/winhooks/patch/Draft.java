package winhooks.patch;

import winhooks.diagnosis.Rules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.environment.Environment;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.files.Change;
import winhooks.files.Marker;
import winhooks.rules.Finding;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Fingerprint;
import winhooks.text.Text;

/** One plugin's plan while it is being made. */
final class Draft {
  private final PatchFolders folders;
  private final PatchFolder folder;
  private final boolean settings;
  private final boolean windows;
  private final JarCopy jar;
  private final WrapperNames names = new WrapperNames();

  private final List<EntryPlan> entries = new ArrayList<>();
  private final Map<String, Change> generated = new LinkedHashMap<>();
  private final List<Change> hiddenBackups = new ArrayList<>();
  private final List<Change> listedBackups = new ArrayList<>();
  private final List<Change> declarations = new ArrayList<>();
  private final List<Change> removals = new ArrayList<>();

  private final Map<String, Ledger.Backup> newBackups = new HashMap<>();
  private final Map<String, Ledger.Contents> newWrappers = new HashMap<>();
  private final Map<String, String> newInline = new HashMap<>();
  private boolean usesJar;

  /** What one entry is to become in its file. */
  private record Patched(Dispatch.Form form, boolean lacksAFile, Path file) {}

  Draft(PatchFolders folders, PatchFolder target, boolean windows, JarCopy jar) {
    this.folders = folders;
    this.folder = target;
    this.windows = windows;
    this.jar = jar;
    settings = folders.plugin.origin().isSettings();
  }

  void add(Planner.Examined file) throws BadFile {
    Declaration current = file.current();
    Declaration source = file.original().declaration();
    boolean reencodes =
        source.kind().needsPlainUtf8() && source.text().encoding() != Encoding.UTF_8;
    boolean unloadable = reencodes && current.text().encoding() != Encoding.UTF_8;
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < source.entries().size(); i++) {
      Entry entry = source.entries().get(i);
      Entry now = current.entries().get(i);
      Diagnosis diagnosis = file.diagnoses().get(i);
      Patched patched =
          patch(
              entry,
              diagnosis,
              file.original().wrappers().get(entry.launch().place()),
              current.path());
      List<Finding> found = new ArrayList<>();
      for (Finding finding : diagnosis.findings()) {
        found.addAll(
            settings && patched == null && finding.presumesWrapper()
                ? List.of()
                : List.of(finding));
      }
      found.addAll(reencodes ? List.of(Rules.encoding(source.text().encoding())) : List.of());
      List<Path> files = new ArrayList<>(diagnosis.files());
      files.add(patched == null ? current.path() : patched.file);
      String wanted = patched == null ? entry.launch().identity() : patched.form.identity();
      boolean pending =
          unloadable
              || !now.launch().identity().equals(wanted)
              || (patched != null && patched.lacksAFile);
      String runs =
          patched != null ? diagnosis.script().text() : reencodes ? entry.launch().display() : null;
      entries.add(
          new EntryPlan(current.place(now), entry, now.launch(), found, runs, pending, files));
      edits.addAll(
          patched == null
              ? List.of()
              : LaunchEdits.write(source.file(), entry.launch(), patched.form));
    }
    Text wanted =
        new Text(
            Edit.apply(source.text().content(), edits),
            reencodes ? Encoding.UTF_8 : source.text().encoding());
    write(file, wanted.bytes());
  }

  private void write(Planner.Examined file, byte[] wanted) throws BadFile {
    Declaration current = file.current();
    byte[] pristine = file.original().declaration().text().bytes();
    List<String> obsolete = new ArrayList<>(file.original().backups());
    if (Arrays.equals(wanted, pristine)) {
      for (String suffix : obsolete) {
        removals.add(file.backups().write(suffix, null));
      }
    } else {
      String suffix = file.backups().place(obsolete);
      obsolete.remove(suffix);
      newBackups.put(folders.key(current.path()), file.backups().entry(suffix, pristine));
      (suffix.equals(Backups.HIDDEN) ? hiddenBackups : listedBackups)
          .add(file.backups().write(suffix, pristine));
      // A backup of format 1 goes before the ledger forgets that it is ours.
      for (String old : obsolete) {
        hiddenBackups.add(file.backups().write(old, null));
      }
    }
    Change change =
        new Change(Change.Role.DECLARATION, current.path(), current.text().bytes(), wanted);
    declarations.add(change);
    // A restore that was killed leaves this.
    Path leftover = Marker.temporary(current.path());
    if (folder.exists && !change.isNeeded() && Files.exists(leftover)) {
      removals.add(new Change(Change.Role.GENERATED, leftover, new byte[0], null));
    }
  }

  /** Null for an entry that is to run as its author wrote it. */
  private @Nullable Patched patch(
      Entry entry, Diagnosis diagnosis, @Nullable String wrapperNow, Path declaration)
      throws BadFile {
    Route route = diagnosis.route();
    // A wrapper stays once it is there, so that a terminal with another PATH does not undo it.
    if (route == null || (!diagnosis.repairs() && wrapperNow == null)) {
      return null;
    }
    Launch launch = entry.launch();
    if (settings
        && wrapperNow == null
        && !launch.isExecForm()
        && diagnosis.environment().isEmpty()) {
      String mended = diagnosis.script().text();
      String known =
          newInline.getOrDefault(
              mended, folder.ledger.inline().getOrDefault(mended, launch.command()));
      if (known.equals(launch.command())) {
        newInline.put(mended, known);
        return new Patched(new Dispatch.Form(mended, null), false, declaration);
      }
    }
    return wrap(entry, diagnosis, route, names.of(folders.plugin, entry, wrapperNow));
  }

  private Patched wrap(Entry entry, Diagnosis diagnosis, Route route, String name) throws BadFile {
    Environment environment = diagnosis.environment();
    boolean lacking = false;
    if (folder.outside && !settings && !environment.isEmpty()) {
      environment = environment.plus(List.of(Supplies.ownFolder(folders.plugin.root())));
    }
    if (environment.has(new Supply.Jar())) {
      usesJar = true;
      lacking = !jar.isInPlace();
      environment = environment.plus(List.of(Supplies.jarLauncher(jar.launcher())));
    }
    Wrapper wrapper = new Wrapper(entry, diagnosis.script(), environment, route);
    for (Map.Entry<String, String> needed : wrapper.files().entrySet()) {
      lacking |= generate(needed.getKey(), needed.getValue()).isNeeded();
    }
    String file = Dispatch.fileOf(name, route);
    String text = wrapper.text(file);
    Change change = generate(file, text);
    Dispatch.Form form = folder.dispatch.form(name, route, windows);
    newWrappers.putIfAbsent(
        file,
        new Ledger.Contents(
            Fingerprint.of(text), Fingerprint.of(form.identity()), wrapper.provides()));
    return new Patched(
        form,
        lacking || (change.isNeeded() && !servesAsWell(file, change.before(), wrapper)),
        change.file());
  }

  /** Whether the wrapper that is there does all that is needed, and only has more that is not. */
  private boolean servesAsWell(String file, byte @Nullable [] present, Wrapper wanted) {
    Ledger.Contents known = folder.ledger.wrappers().get(file);
    return present != null
        && known != null
        && known.file().equals(Fingerprint.of(present))
        && known.provides().containsAll(wanted.provides());
  }

  private Change generate(String name, String text) throws BadFile {
    Change change = generated.get(name);
    if (change == null) {
      change = folder.write(name, text);
      generated.put(name, change);
    }
    return change;
  }

  /**
   * Files that are no longer needed stay until a restore, because an open session may still run
   * them.
   */
  Plan finish(List<EntryPlan> unpatchable, List<Finding> findings) {
    List<Change> all = new ArrayList<>(hiddenBackups);
    if (!newBackups.isEmpty()) {
      Ledger ledger =
          folder.ledger.plus(
              new Ledger(newBackups, generated.keySet(), newWrappers, newInline, null));
      all.add(
          new Change(
              Change.Role.STATE,
              folder.path.resolve(Ledger.FILE),
              folder.ledgerBytes,
              ledger.bytes()));
      all.addAll(generated.values());
    }
    all.addAll(listedBackups);
    all.addAll(declarations);
    all.addAll(removals);
    entries.addAll(unpatchable);
    return new Plan(folders.plugin, entries, findings, all, usesJar);
  }
}
