package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Rules;
import winhooks.environment.Step;
import winhooks.files.Change;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.reach.FolderListing;
import winhooks.rules.Finding;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Text;

/** One plugin's plan while it is being made. */
final class Draft {
  private final PatchFolders folders;
  private final FolderListing listing;
  private final WrapperFiles wrappers;
  private final PatchFolder folder;
  private final LinkedSkills linkedSkills;
  private final boolean settings;
  private final boolean canRedirect;
  private final List<EntryPlan> entries = new ArrayList<>();
  private final List<Handler> widenedInSession = new ArrayList<>();
  private final List<Change> beforeLedger = new ArrayList<>();
  private final List<Change> listedBackups = new ArrayList<>();
  private final List<Change> declarations = new ArrayList<>();
  private final List<Change> removals = new ArrayList<>();
  private final Map<String, Ledger.Backup> newBackups = new HashMap<>();
  private final Map<String, String> newInline = new HashMap<>();

  Draft(
      PatchFolders folders,
      FolderListing listing,
      Map<Path, Path> skillLinks,
      Machine machine,
      JarCopy jar)
      throws BadFile {
    this.folders = folders;
    this.listing = listing;
    folder = folders.target(listing);
    wrappers = new WrapperFiles(folders.plugin, folder, machine, jar);
    linkedSkills = new LinkedSkills(folders.plugin, folder, skillLinks);
    settings = folders.plugin.origin().isSettings();
    canRedirect = machine.isWindows() && machine.bash().foundByClaude();
  }

  /** There is one diagnosis for each entry of the file. */
  void add(Planner.Source file, List<Diagnosis> diagnoses, ReportOnly reportOnly) throws BadFile {
    Declaration source = file.original().declaration();
    List<Entry> all = source.entries();
    Predicate<Integer> getsPowerShellsCalls =
        i ->
            presents(diagnoses.get(i))
                && (file.edited()
                    || (source.kind() == Declaration.Kind.SETTINGS
                        && reportOnly.canRedirect(all.get(i))));
    Set<Edit> edits = new LinkedHashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Entry entry = all.get(i);
      if (file.edited()
          || reportOnly.canRedirect(entry)
          || file.original().wrappers().containsKey(entry.launch().place())) {
        boolean widens = Matchers.isWidened(entry, all, getsPowerShellsCalls);
        edits.addAll(addEntry(file, file.current().entries().get(i), diagnoses.get(i), widens));
      } else {
        entries.add(reportOnly.unreached(file.current(), entry, diagnoses.get(i), file.owner()));
      }
    }
    if (file.edited()) {
      if (source.kind() == Declaration.Kind.MANIFEST) {
        edits.addAll(linkedSkills.edit(file, newInline));
      }
      write(
          file,
          new Text(
                  Edit.apply(source.text().content(), new ArrayList<>(edits)),
                  reencodes(file) ? Encoding.UTF_8 : source.text().encoding())
              .bytes());
    }
  }

  private static boolean reencodes(Planner.Source file) {
    Declaration source = file.original().declaration();
    return file.edited()
        && source.kind().needsPlainUtf8()
        && source.text().encoding() != Encoding.UTF_8;
  }

  /**
   * Returns the edits that would point the author's file to the entry's wrapper.
   *
   * @param now the entry as its file has it now
   */
  private List<Edit> addEntry(Planner.Source file, Entry now, Diagnosis diagnosis, boolean widens)
      throws BadFile {
    Declaration current = file.current();
    Declaration source = file.original().declaration();
    Entry entry = diagnosis.subject().entry();
    WrapperFiles.Patched patched =
        patch(
            file, entry, diagnosis, file.original().wrappers().get(entry.launch().place()), widens);
    boolean differs =
        !now.launch()
            .identity()
            .equals(patched == null ? entry.launch().identity() : patched.form().identity());
    boolean repairs =
        (file.edited() && differs)
            || (reencodes(file) && current.text().encoding() != Encoding.UTF_8);
    if (patched != null && file.edited() && canRedirect && !settings) {
      // A session that has loaded the author's command gets the wrapper too.
      wrappers.redirect(source, entry.launch(), patched);
    } else if (patched != null && !file.edited() && differs) {
      repairs |= wrappers.redirect(source, now.launch(), patched);
      if (widens && now instanceof Handler handler && !handler.matches("PowerShell")) {
        widenedInSession.add(handler);
      }
    }
    List<Finding> found = findings(diagnosis, patched != null, widens);
    if (reencodes(file)) {
      found.add(Rules.encoding(source.text().encoding()));
    }
    List<Path> files = new ArrayList<>(diagnosis.files());
    files.add(patched == null ? current.path() : patched.file());
    String runs =
        patched != null
            ? diagnosis.script().text()
            : reencodes(file) ? entry.launch().display() : null;
    EntryPlan.Work work =
        repairs ? EntryPlan.Work.REPAIR : patched == null ? EntryPlan.Work.NONE : patched.work();
    entries.add(
        new EntryPlan(
            current.place(now),
            entry,
            now.launch(),
            found,
            runs,
            work,
            files,
            diagnosis.isGuard()));
    return file.edited() ? edits(source, entry, patched, widens) : List.of();
  }

  private static boolean presents(Diagnosis diagnosis) {
    return diagnosis.route() != null && diagnosis.environment().has(Step.PRESENT_AS_BASH.with());
  }

  private static List<Edit> edits(
      Declaration source, Entry entry, WrapperFiles.@Nullable Patched patched, boolean widens) {
    List<Edit> edits = new ArrayList<>();
    if (patched != null) {
      edits.addAll(LaunchEdits.write(source.file(), entry.launch(), patched.form()));
    }
    if (widens && entry instanceof Handler handler) {
      edits.add(Matchers.widen(handler));
    }
    return edits;
  }

  private List<Finding> findings(Diagnosis diagnosis, boolean patched, boolean widens) {
    List<Finding> found = new ArrayList<>();
    for (Finding finding : diagnosis.findings()) {
      if (finding.rule().equals(Rules.POWERSHELL_MATCHER) && !widens) {
        if (diagnosis.isGuard()) {
          found.add(finding.asAdvice());
        }
      } else if (patched || !settings || !finding.presumesWrapper()) {
        found.add(finding);
      }
    }
    return found;
  }

  private void write(Planner.Source file, byte[] wanted) throws BadFile {
    Declaration current = file.current();
    byte[] pristine = file.original().declaration().text().bytes();
    List<String> obsolete = new ArrayList<>(file.original().backups());
    boolean patched = !Arrays.equals(wanted, pristine);
    if (patched) {
      String suffix = file.backups().place(obsolete, listing);
      obsolete.remove(suffix);
      newBackups.put(folders.key(current.path()), file.backups().entry(suffix, pristine));
      (suffix.equals(Backups.HIDDEN) ? beforeLedger : listedBackups)
          .add(file.backups().write(suffix, pristine));
    }
    for (String old : obsolete) {
      // One that lies beside its file goes before the ledger forgets that it is ours.
      (patched && !old.equals(Backups.HIDDEN) ? beforeLedger : removals)
          .add(file.backups().write(old, null));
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
  private WrapperFiles.@Nullable Patched patch(
      Planner.Source file,
      Entry entry,
      Diagnosis diagnosis,
      @Nullable String wrapperNow,
      boolean widens)
      throws BadFile {
    Route route = diagnosis.route();
    // A wrapper stays once it is there, so that a terminal with another PATH does not undo it.
    if (route == null || (!diagnosis.repairs() && wrapperNow == null)) {
      return null;
    }
    Launch launch = entry.launch();
    Path declaration = file.current().path();
    if (settings
        && file.edited()
        && wrapperNow == null
        && !launch.isExecForm()
        && diagnosis.environment().isEmpty()) {
      String mended = diagnosis.script().text();
      String known =
          newInline.getOrDefault(
              mended, folder.ledger.inline().getOrDefault(mended, launch.command()));
      if (known.equals(launch.command())) {
        newInline.put(mended, known);
        return new WrapperFiles.Patched(
            "", new Dispatch.Form(mended, null), EntryPlan.Work.NONE, declaration);
      }
    }
    return wrappers.wrap(declaration, diagnosis, route, wrapperNow, widens);
  }

  /**
   * Files that are no longer needed stay until a restore, because an open session may still run
   * them.
   */
  Plan finish(List<EntryPlan> others, List<Finding> findings, boolean keepsWindowsWays)
      throws BadFile {
    Map<String, Change> generated = new LinkedHashMap<>(linkedSkills.copies());
    generated.putAll(wrappers.finish());
    List<Change> all = new ArrayList<>(beforeLedger);
    if (!newBackups.isEmpty() || !generated.isEmpty()) {
      Ledger ledger =
          folder.ledger.plus(
              new Ledger(newBackups, generated.keySet(), wrappers.contents(), newInline, null));
      Change change =
          new Change(
              Change.Role.STATE,
              folder.path.resolve(Ledger.FILE),
              folder.ledgerBytes,
              ledger.bytes());
      all.add(settings ? change.quoting(folders.plugin.settingsFile()) : change);
      all.addAll(generated.values());
    }
    all.addAll(listedBackups);
    all.addAll(declarations);
    all.addAll(removals);
    entries.addAll(linkedSkills.entries());
    entries.addAll(others);
    Path redirects = settings && generated.containsKey(Redirects.FILE) ? folder.path : null;
    return new Plan(
        folders.plugin,
        entries,
        findings,
        all,
        wrappers.usesJar(),
        new Plan.InSession(redirects, List.copyOf(widenedInSession), keepsWindowsWays));
  }
}
