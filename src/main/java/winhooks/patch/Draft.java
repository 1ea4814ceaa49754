package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.machine.Machine;
import winhooks.machine.Watch;
import winhooks.rules.Classifier;
import winhooks.rules.Diagnosis;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.JsonText;
import winhooks.text.Resource;
import winhooks.text.Text;

/** One plugin's plan while it is being made. */
final class Draft {
  private final PatchFolder folder;
  private final Machine machine;
  private final Classifier classifier;
  private final JqStore jq;
  private final List<Finding> findings;
  private final WrapperNames names = new WrapperNames();
  private final List<HookPlan> hooks = new ArrayList<>();
  private final Map<String, Change> generated = new LinkedHashMap<>();
  private final List<Change> backups = new ArrayList<>();
  private final List<Change> declarations = new ArrayList<>();
  private final List<Change> removals = new ArrayList<>();
  private boolean usesJq;

  Draft(
      PatchFolder folder,
      Machine machine,
      Classifier classifier,
      JqStore jq,
      List<Finding> findings) {
    this.folder = folder;
    this.machine = machine;
    this.classifier = classifier;
    this.jq = jq;
    this.findings = findings;
  }

  /** With an {@code owner}, the file is only judged. */
  void add(Declaration current, @Nullable String owner) {
    if (owner != null) {
      for (Handler handler : current.handlers()) {
        hooks.add(unpatchable(current, handler, owner));
      }
      return;
    }
    try {
      patch(current);
    } catch (BadFile e) {
      findings.add(Rules.unreadable(e));
    }
  }

  private HookPlan unpatchable(Declaration file, Handler handler, String owner) {
    Diagnosis diagnosis = classifier.classify(handler, file);
    List<Finding> found = new ArrayList<>();
    boolean broken = false;
    for (Finding finding : diagnosis.findings()) {
      broken |= finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution();
      if (!finding.presumesWrapper()) {
        found.add(finding);
      }
    }
    if (broken) {
      boolean rewritten = !diagnosis.portable().equals(handler.command());
      found.add(
          Rules.UNPATCHABLE_HOOK
              .found(
                  Finding.Kind.NEEDS_USER,
                  "a broken hook stands in " + owner + ", which win-hooks does not edit")
              .at(Finding.Place.of(file, handler))
              .remedy(
                  rewritten
                      ? "Change its command to: " + diagnosis.portable()
                      : "Supply what it lacks, or tell its author."));
    }
    return new HookPlan(Finding.Place.of(file, handler), handler, orPortable(found), null, false);
  }

  private static List<Finding> orPortable(List<Finding> found) {
    return found.isEmpty() ? List.of(Rules.portable()) : found;
  }

  private void patch(Declaration current) throws BadFile {
    Backups files = new Backups(folder, current.path());
    Original original = Original.of(current, folder, files, true);
    Declaration source = original.declaration();
    boolean settings = folder.plugin.origin().isSettings();
    boolean reencodes = !settings && source.text().encoding() != Encoding.UTF_8;
    boolean unloadable = reencodes && current.text().encoding() != Encoding.UTF_8;
    List<Edit> edits = new ArrayList<>();
    List<HookPlan> planned = new ArrayList<>();
    for (int i = 0; i < source.handlers().size(); i++) {
      Handler handler = source.handlers().get(i);
      Handler now = current.handlers().get(i);
      Diagnosis diagnosis = classifier.classify(handler, source);
      List<Finding> found = new ArrayList<>(diagnosis.findings());
      // A wrapper stays once it is there, so that a terminal with another PATH does not undo it.
      boolean stays = original.wrapped().contains(handler.place()) && !diagnosis.unwrappable();
      boolean patches = !diagnosis.repairs().isEmpty() || stays;
      boolean pending =
          patches
              ? mend(handler, now, diagnosis, stays, edits)
              : !now.identity().equals(handler.identity());
      if (reencodes) {
        found.add(Rules.encoding(source.text().encoding()));
      }
      if (settings && !patches) {
        found.removeIf(Finding::presumesWrapper);
      }
      String runs = patches ? diagnosis.script().text() : reencodes ? handler.display() : null;
      planned.add(
          new HookPlan(
              Finding.Place.of(current, now),
              handler,
              orPortable(found),
              runs,
              pending || unloadable));
    }
    Encoding encoding = settings ? source.text().encoding() : Encoding.UTF_8;
    byte[] wanted = new Text(Edit.apply(source.text().content(), edits), encoding).bytes();
    byte[] pristine = source.text().bytes();
    String suffix = original.backup();
    if (!Arrays.equals(wanted, pristine)) {
      backups.add(files.keep(suffix != null ? suffix : files.vacant(), pristine));
    } else if (suffix != null) {
      removals.add(files.remove(suffix));
    }
    Change change =
        new Change(Change.Role.DECLARATION, current.path(), current.text().bytes(), wanted);
    declarations.add(change);
    // A restore that was killed leaves this.
    Path leftover = Marker.temporary(current.path());
    if (folder.exists && !change.isNeeded() && Files.exists(leftover)) {
      removals.add(new Change(Change.Role.GENERATED, leftover, new byte[0], null));
    }
    hooks.addAll(planned);
  }

  /** Adds a handler's edits and files, and says whether any of them is not in place yet. */
  private boolean mend(
      Handler handler, Handler now, Diagnosis diagnosis, boolean wrapped, List<Edit> edits)
      throws BadFile {
    if (folder.plugin.origin().isSettings()
        && !wrapped
        && !handler.isExecForm()
        && diagnosis.isTextOnly()) {
      String mended = diagnosis.script().text();
      String known = folder.ledger.inline().putIfAbsent(mended, handler.command());
      if (known == null || known.equals(handler.command())) {
        edits.add(Original.replace(handler, "command", JsonText.legible(mended)));
        return !now.command().equals(mended);
      }
    }
    String name = names.of(handler);
    boolean pending = wrap(name, handler, diagnosis);
    Path bash = machine.bash().program();
    if (!handler.isExecForm() || bash == null) {
      String command = folder.dispatch.shell() + name;
      edits.add(Original.replace(handler, "command", JsonText.legible(command)));
      return pending || !now.command().equals(command);
    }
    List<String> arguments = folder.dispatch.arguments(name, handler, machine.isWindows());
    edits.add(Original.replace(handler, "command", JsonText.legible(bash.toString())));
    edits.add(Original.replace(handler, "args", JsonText.legible(arguments)));
    return pending || !now.command().equals(bash.toString()) || !now.arguments().equals(arguments);
  }

  private boolean wrap(String name, Handler handler, Diagnosis diagnosis) throws BadFile {
    Wrapper wrapper = new Wrapper(handler, diagnosis, machine.isWindows());
    boolean pending =
        generate(PatchFolder.RUN_HOOK, Resource.text("patch/run-hook.cmd"), Change.Role.GENERATED)
            .isNeeded();
    for (Repair repair : diagnosis.repairs()) {
      String standIn = StandIns.nameOf(repair);
      if (standIn != null) {
        folder.ledger.standIns().add(standIn);
        pending |=
            generate(
                    "bin/" + standIn,
                    new StandIns(machine, jq).text(repair),
                    Change.Role.EXECUTABLE)
                .isNeeded();
      }
      if (repair instanceof Repair.JqStandIn) {
        usesJq = true;
        pending |= !jq.changes().isEmpty();
      }
    }
    String prelude = wrapper.prelude();
    if (prelude != null) {
      pending |= generate(name + ".env", prelude, Change.Role.GENERATED).isNeeded();
    }
    Change change = generate(name, wrapper.text(), Change.Role.GENERATED);
    return pending || (change.isNeeded() && !wrapper.isServedBy(change.before()));
  }

  private Change generate(String name, String text, Change.Role role) {
    Change change = generated.get(name);
    if (change == null) {
      change = folder.write(name, text, role);
      generated.put(name, change);
    }
    return change;
  }

  /** Wrappers that are no longer named stay, because an open session may still run them. */
  Plan finish(Watch watch) {
    List<Change> all = new ArrayList<>();
    if (!backups.isEmpty()) {
      all.add(
          new Change(
              Change.Role.GENERATED,
              folder.path.resolve(Ledger.FILE),
              folder.ledgerBytes,
              folder.ledger.bytes()));
      all.addAll(generated.values());
    }
    all.addAll(backups);
    all.addAll(declarations);
    all.addAll(removals);
    // A stand-in would hide the real program once that is installed.
    for (Path file : findings.isEmpty() ? folder.standIns() : List.<Path>of()) {
      byte[] bytes =
          generated.containsKey("bin/" + file.getFileName()) ? null : PatchFolder.read(file);
      if (Marker.isIn(bytes) && !file.toString().endsWith(Marker.TEMPORARY)) {
        all.add(new Change(Change.Role.EXECUTABLE, file, bytes, null));
      }
    }
    List<Change> needed = new ArrayList<>();
    for (Change change : all) {
      if (change.isNeeded()) {
        needed.add(change);
      }
      if (change.role() != Change.Role.DECLARATION) {
        change.watch(watch, false);
      }
    }
    return new Plan(folder.plugin, hooks, findings, needed, usesJq);
  }
}
