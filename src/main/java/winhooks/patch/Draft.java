package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Task;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Start;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Limits;
import winhooks.text.Place;
import winhooks.text.Position;
import winhooks.text.Text;
import winhooks.world.Answers;

/** One plugin's plan while it is being made. */
final class Draft {
  private final PatchFolders folders;
  private final PatchFolder folder;
  private final WrapperFiles wrappers;
  private final Classifier classifier;
  private final Machine machine;
  private final Planner.Means means;
  private final Plugin.Origin origin;
  private final SessionRoutes session = new SessionRoutes();
  private final List<EntryPlan> entries = new ArrayList<>();
  private final List<Change> beforeLedger = new ArrayList<>();
  private final List<Change> listedBackups = new ArrayList<>();
  private final List<Change> declarations = new ArrayList<>();
  private final List<Change> removals = new ArrayList<>();
  private final Map<String, Change> copies = new LinkedHashMap<>();
  private final Map<String, Ledger.Backup> newBackups = new HashMap<>();
  private final Map<String, String> newInline = new HashMap<>();

  Draft(
      PatchFolders folders,
      PatchFolder folder,
      WrapperFiles wrappers,
      Classifier classifier,
      Machine machine,
      Planner.Means means) {
    this.folders = folders;
    this.folder = folder;
    this.wrappers = wrappers;
    this.classifier = classifier;
    this.machine = machine;
    this.means = means;
    origin = folders.plugin.origin();
  }

  void add(Planner.Source file, Map<Path, Path> skillLinks) throws BadFile {
    Declaration source = file.original().declaration();
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < source.entries().size(); i++) {
      Entry entry = source.entries().get(i);
      if (origin == Plugin.Origin.CODEX && !(entry instanceof Handler)) {
        continue;
      }
      Diagnosis diagnosis = classifier.classify(entry, source, !file.edited());
      if (file.edited()
          || isReached(source, entry)
          || file.original().wrappers().containsKey(entry.launch().place())) {
        addEntry(file, file.original().additions().bare().entries().get(i), diagnosis, edits);
      } else {
        entries.add(new ReportOnly(machine).unreached(diagnosis, file.owner()));
      }
    }
    if (file.edited() && source.kind() == Declaration.Kind.MANIFEST && !skillLinks.isEmpty()) {
      LinkedSkills linked = new LinkedSkills(folders.plugin, folder, skillLinks);
      edits.addAll(linked.edit(file, newInline));
      copies.putAll(linked.copies());
      entries.addAll(linked.entries());
    }
    if (file.edited()) {
      write(
          file,
          new Text(
                  Edit.apply(source.text().content(), edits),
                  reencodes(file) ? Encoding.UTF_8 : source.text().encoding())
              .bytes());
    }
  }

  /** The mod replaces a command in settings. Any other, only BASH_ENV can lead to a wrapper. */
  private boolean isReached(Declaration source, Entry entry) {
    return means.modRuns()
        && (source.kind() == Declaration.Kind.SETTINGS
            || (machine.bash().foundByClaude() && !entry.launch().isExecForm()));
  }

  private static boolean reencodes(Planner.Source file) {
    Declaration source = file.original().declaration();
    return file.edited()
        && source.kind().needsPlainUtf8()
        && source.text().encoding() != Encoding.UTF_8;
  }

  /**
   * Adds the edits that would point the author's file to the entry's wrappers. {@code now} is the
   * entry as its file has it.
   */
  private void addEntry(Planner.Source file, Entry now, Diagnosis diagnosis, List<Edit> edits)
      throws BadFile {
    Declaration source = file.original().declaration();
    Entry entry = diagnosis.subject().entry();
    boolean isCodex = origin == Plugin.Origin.CODEX;
    String nameNow =
        isCodex
            ? file.original().additions().nameFor(entry.launch(), false)
            : file.original().wrappers().get(entry.launch().place());
    WrapperFiles.Patched patched = patch(file, diagnosis, nameNow);
    boolean differs =
        isCodex
            ? (patched == null) != (nameNow == null)
            : !now.launch()
                .identity()
                .equals(patched == null ? entry.launch().identity() : patched.form().identity());
    EntryPlan.Work work = patched == null ? EntryPlan.Work.NONE : patched.work();
    if ((file.edited() && differs && (nameNow == null || patched == null))
        || (reencodes(file) && file.current().text().encoding() != Encoding.UTF_8)) {
      work = EntryPlan.Work.REPAIR;
    }
    if (patched != null && file.edited()) {
      edits.addAll(
          isCodex
              ? List.of(Additions.commandWindows(entry.launch(), patched.form()))
              : LaunchEdits.write(source.file(), entry.launch(), patched.form()));
    }
    if (patched != null
        && entry instanceof Handler handler
        && !isCodex
        && leadThere(file, handler, patched, nameNow != null)) {
      work = EntryPlan.Work.REPAIR;
    }
    boolean isWidened = nameNow != null && WrapperNames.isWidened(nameNow) && !file.edited();
    WrapperFiles.Patched second = isWidened ? patched : addSecondEntry(file, diagnosis, edits);
    if (second != null && second.work().compareTo(work) > 0) {
      work = second.work();
    }

    List<Finding> found = findings(diagnosis, patched != null, second != null);
    if (reencodes(file)) {
      found.add(Rules.encoding(source.text().encoding()));
    }
    List<Path> files = new ArrayList<>(diagnosis.files());
    files.add(patched == null ? file.current().path() : patched.file());
    Start start = diagnosis.start();
    String runs =
        patched != null && start != null
            ? start.subject().script().text()
            : reencodes(file) || second != null ? entry.launch().display() : null;
    Launch declared =
        patched != null
                && !file.edited()
                && source.kind() == Declaration.Kind.SETTINGS
                && nameNow == null
            ? SessionRoutes.asRun(now.launch(), patched.form())
            : now.launch();
    entries.add(
        new EntryPlan(
            file.original().additions().bare().place(now),
            entry,
            declared,
            found,
            runs,
            work,
            files,
            diagnosis.subject().isGuard(),
            new EntryPlan.Basis(diagnosis, true, file.owner())));
  }

  /**
   * Sees to the sessions that have the author's command. True when the files on the disk do not do
   * so yet.
   */
  private boolean leadThere(
      Planner.Source file, Handler handler, WrapperFiles.Patched patched, boolean isWrapped) {
    Declaration source = file.original().declaration();
    if (source.kind() == Declaration.Kind.SETTINGS) {
      if (!file.edited() && !isWrapped) {
        session.replace(handler, patched.form());
      }
      return false;
    }
    if (!machine.isWindows() && file.edited()) {
      return false;
    }
    boolean isNew =
        machine.bash().foundByClaude() && wrappers.redirect(source, handler.launch(), patched);
    if (!file.edited()) {
      session.redirected.add(handler.event());
    } else if (!isWrapped) {
      session.untilReload.add(handler.event());
    }
    return isNew && !file.edited();
  }

  /** Null when it gets none. */
  private WrapperFiles.@Nullable Patched addSecondEntry(
      Planner.Source file, Diagnosis diagnosis, List<Edit> edits) throws BadFile {
    Start start = diagnosis.forPowerShell();
    Declaration source = file.original().declaration();
    boolean inMemory = !file.edited() && source.kind() == Declaration.Kind.SETTINGS;
    // The user's own settings are edited for it only when they ask.
    boolean mayAdd =
        origin.isSettings()
            ? inMemory || (file.edited() && means.isAsked())
            : file.edited() && origin != Plugin.Origin.CODEX;
    if (start == null
        || !mayAdd
        || means.secondEntries() == Planner.SecondEntries.NONE
        || !(diagnosis.subject().entry() instanceof Handler handler)) {
      return null;
    }
    String nameNow = file.original().additions().nameFor(handler.launch(), true);
    String first = file.original().wrappers().get(handler.launch().place());
    if (means.secondEntries() == Planner.SecondEntries.PRESENT_ONES
        && nameNow == null
        && (first == null || !WrapperNames.isWidened(first))) {
      return null;
    }
    WrapperFiles.Patched second =
        wrappers.wrap(source.path(), start, nameNow, true, inMemory && nameNow == null);
    if (file.edited()) {
      edits.add(Additions.secondEntry(source, handler, second.form()));
    } else if (nameNow == null) {
      session.addForPowerShell(handler, second.form());
    }
    return file.edited() && nameNow == null
        ? new WrapperFiles.Patched(
            second.name(), second.route(), second.form(), EntryPlan.Work.REPAIR, second.file())
        : second;
  }

  private List<Finding> findings(Diagnosis diagnosis, boolean patched, boolean hasSecondEntry) {
    List<Finding> found = new ArrayList<>();
    for (Finding finding : diagnosis.findings()) {
      if (finding.rule().equals(Rules.POWERSHELL_MATCHER)) {
        if (hasSecondEntry || (diagnosis.subject().isGuard() && origin != Plugin.Origin.CODEX)) {
          found.add(hasSecondEntry ? finding : finding.asAdvice());
        }
      } else if (patched || !finding.presumesWrapper()) {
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
      String suffix =
          file.backups().place(obsolete, classifier.answers().listing() != Answers.Listing.NONE);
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
      Planner.Source file, Diagnosis diagnosis, @Nullable String nameNow) throws BadFile {
    Start start = diagnosis.start();
    // A wrapper stays once it is there, so that a terminal with another PATH does not undo it.
    if (start == null || (!diagnosis.repairs() && nameNow == null)) {
      return null;
    }
    Launch launch = start.subject().launch();
    Path declaration = file.current().path();
    boolean needsOnlyEdits =
        start.route() instanceof Route.Sourced
            && diagnosis.findings().stream()
                .flatMap(finding -> finding.repairs().stream())
                .allMatch(
                    repair ->
                        repair instanceof Repair.Rewrite || repair instanceof Repair.SecondEntry);
    String mended = start.subject().script().text();
    if (origin.isSettings()
        && file.edited()
        && nameNow == null
        && needsOnlyEdits
        && newInline
            .getOrDefault(mended, folder.ledger.inline().getOrDefault(mended, launch.command()))
            .equals(launch.command())) {
      newInline.put(mended, launch.command());
      return new WrapperFiles.Patched(
          "", start.route(), new Dispatch.Form(mended, null), EntryPlan.Work.NONE, declaration);
    }
    return wrappers.wrap(declaration, start, nameNow, false, !file.edited() && nameNow == null);
  }

  /** Its backup is hidden, since Claude may read the other files of a skill. */
  void addMarkdown(Path path) throws BadFile {
    Path file = Disk.within(folders.plugin.root(), path);
    byte[] now = file == null ? null : Disk.unwatched().read(file, Limits.JSON_BYTES);
    if (file == null
        || now == null
        || Disk.isLink(folders.plugin.root().resolve(".claude-plugin"))) {
      return;
    }
    Backups backups = new Backups(folders, file);
    String original = MarkdownQuotes.original(now, backups);
    List<Edit> edits = MarkdownQuotes.edits(original);
    if (edits.isEmpty()) {
      return;
    }
    byte[] pristine = original.getBytes(StandardCharsets.ISO_8859_1);
    newBackups.put(folders.key(file), backups.entry(Backups.HIDDEN, pristine));
    listedBackups.add(backups.write(Backups.HIDDEN, pristine));
    Change change =
        new Change(
            Change.Role.DECLARATION,
            file,
            now,
            Edit.apply(original, edits).getBytes(StandardCharsets.ISO_8859_1));
    declarations.add(change);
    Edit first = Collections.min(edits);
    Task task =
        Task.of(
            Task.Kind.INLINE_COMMAND,
            original.substring(first.start(), first.end()),
            first.start());
    Finding finding =
        Rules.ALLOWED_TOOLS.repairable(
            "the plugin's folder has a space, and its Markdown leaves it unquoted");
    entries.add(
        new EntryPlan(
            new Place(file, Position.of(original, first.start())),
            task,
            task.launch(),
            List.of(finding),
            first.replacement(),
            change.isNeeded() ? EntryPlan.Work.REPAIR : EntryPlan.Work.NONE,
            List.of(file),
            false,
            null));
  }

  /**
   * Files that are no longer needed stay until a restore, because an open session may still run
   * them.
   */
  Plan finish(List<Finding> findings) throws BadFile {
    Map<String, Change> generated = new LinkedHashMap<>(copies);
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
      all.add(origin.isSettings() ? change.quoting(folders.plugin.settingsFile()) : change);
      all.addAll(generated.values());
    }
    all.addAll(listedBackups);
    all.addAll(declarations);
    all.addAll(removals);
    return new Plan(
        folders.plugin,
        entries,
        findings,
        all,
        wrappers.usesJar(),
        session.finish(
            folder.outside && generated.containsKey(Redirects.FILE) ? folder.path : null),
        classifier.answers());
  }
}
