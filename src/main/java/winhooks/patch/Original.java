package winhooks.patch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.command.ExecLine;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Fingerprint;
import winhooks.text.Json;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Text;

/**
 * A declaration with our patches taken out. It is worked out from the file as it is now: only the
 * replaced commands are taken from the backup, so an update or a later edit stays.
 *
 * @param backups the suffixes of our backups
 * @param additions the file as it is now, but without what we have added
 * @param wrappers for each entry that runs a wrapper now, by its place: the wrapper's name
 */
record Original(
    Declaration declaration,
    List<String> backups,
    Additions additions,
    Map<String, String> wrappers) {
  /** An entry as its author wrote it, in the file whose spelling of it counts. */
  private record Source(JsonFile file, Entry entry) {}

  /** For a file that we never edit. */
  static Original asItIs(Declaration current) {
    return new Original(current, List.of(), new Additions(current, Set.of()), Map.of());
  }

  static Original of(Declaration now, PatchFolders folders, Backups backups) throws BadFile {
    List<String> ours = backups.ours(now);
    Additions additions = Additions.takeOut(now, folders);
    Declaration current = additions.bare();
    Declaration backup = ours.isEmpty() ? null : backups.parse(ours.get(0), current);
    Set<Edit> narrowed = new HashSet<>();
    List<Edit> edits = new ArrayList<>();
    Map<String, String> wrappers = new HashMap<>();
    for (Entry entry : current.entries()) {
      Launch launch = entry.launch();
      PatchFolder folder = folders.namedBy(launch);
      Dispatch.Use use = folder == null ? null : folder.dispatch.in(launch);
      String inline = launch.isExecForm() ? null : folders.ledger().inline().get(launch.command());
      if (folder != null && use != null) {
        wrappers.put(launch.place(), use.name());
        Edit narrow =
            entry instanceof Handler handler && WrapperNames.isWidened(use.name())
                ? narrow(current.file(), handler)
                : null;
        if (narrow != null && narrowed.add(narrow)) {
          edits.add(narrow);
        }
        edits.addAll(
            unwrap(
                current.file(),
                launch,
                folder,
                use,
                source(entry, use, folder, current, backup, backups)));
      } else if (inline != null) {
        edits.addAll(mendedInPlace(current.file(), launch, inline, backup));
      }
    }
    edits.addAll(LinkedSkills.undo(current, folders.ledger().inline()));
    String content = Edit.apply(current.text().content(), edits);
    Encoding encoding = current.text().encoding();
    boolean reencoded =
        backup != null
            && current.kind().needsPlainUtf8()
            && encoding == Encoding.UTF_8
            && (!edits.isEmpty()
                || !additions.names().isEmpty()
                || content.equals(backup.text().content()));
    Encoding before = backup != null && reencoded ? backup.text().encoding() : encoding;
    boolean same = edits.isEmpty() && before == encoding;
    return new Original(
        same ? current : current.with(new Text(content, before)), ours, additions, wrappers);
  }

  /**
   * Asks our backup, then the command's own fallback or the note in the wrapper's head, then any
   * other backup.
   */
  private static Source source(
      Entry entry,
      Dispatch.Use use,
      PatchFolder folder,
      Declaration current,
      @Nullable Declaration backup,
      Backups backups)
      throws BadFile {
    Entry owner = WrapperNames.owner(use.name(), entry, backup);
    if (backup != null && owner != null) {
      return new Source(backup.file(), owner);
    }
    String fallback =
        entry.launch().isExecForm() ? null : Dispatch.fallbackIn(entry.launch().command(), use);
    JsonFile noted =
        fallback != null
            ? JsonFile.parse(
                current.path(),
                new Text(
                    JsonText.legible(new JsonFields().with("command", fallback)), Encoding.UTF_8))
            : Wrapper.original(folder.path.resolve(use.file()), folder.read(use.file()));
    Entry fromNote =
        noted == null
            ? null
            : new Handler(Launch.ofHook(entry.launch().place(), noted.root()), "", Json.MISSING);
    if (noted != null
        && fromNote != null
        && WrapperNames.belongsTo(use.name(), fromNote.launch())) {
      return new Source(noted, fromNote);
    }
    for (String suffix : Backups.SUFFIXES) {
      Declaration other = backups.parse(suffix, current);
      owner = WrapperNames.owner(use.name(), entry, other);
      if (other != null && owner != null) {
        return new Source(other.file(), owner);
      }
    }
    throw new BadFile(
        current.path(),
        current.file().position(entry.launch().node()),
        "runs a wrapper whose original is lost with its backup; reinstall the plugin");
  }

  private static List<Edit> unwrap(
      JsonFile file, Launch now, PatchFolder folder, Dispatch.Use use, Source source) {
    Launch original = source.entry.launch();
    if (!now.isExecForm() && use.end() - use.start() < now.command().length()) {
      return LaunchEdits.write(
          file,
          now,
          new Dispatch.Form(insideUsersEdit(now.command(), use, original.command()), null));
    }
    Dispatch.Form edited =
        now.isExecForm() ? withUsersArguments(now, folder, use, source.entry) : null;
    return edited != null
        ? LaunchEdits.write(file, now, edited)
        : putBack(file, now, source.file, original);
  }

  private static String insideUsersEdit(String now, Dispatch.Use use, String command) {
    boolean simple =
        Script.parseCommand(command).sole() != null
            && !command.contains("#")
            && !command.strip().endsWith(";");
    return now.substring(0, use.start())
        + (simple ? command.strip() : "bash -c " + Quoting.word(command))
        + now.substring(use.end());
  }

  /** The original with the arguments that the user has added or changed since. Null without any. */
  private static Dispatch.@Nullable Form withUsersArguments(
      Launch now, PatchFolder folder, Dispatch.Use use, Entry entry) {
    Launch original = entry.launch();
    List<String> own = folder.dispatch.withoutOurs(now, use);
    boolean direct = !use.file().equals(use.name());
    if (entry instanceof Handler && !direct) {
      // The wrapper holds the author's arguments, so the user can only have added some.
      List<String> added =
          own.subList(Math.min(own.size(), ExecLine.userValues(entry).size()), own.size());
      List<String> all = new ArrayList<>(original.arguments());
      all.addAll(added);
      return added.isEmpty() || !original.isExecForm()
          ? null
          : new Dispatch.Form(original.command(), all);
    }
    Ledger.Contents written = folder.ledger.wrappers().get(use.file());
    if (written == null || written.declared().equals(Fingerprint.of(now.identity()))) {
      return null;
    }
    if (!original.isExecForm()) {
      return new Dispatch.Form(now.command(), own);
    }
    int first =
        own.contains(original.command())
            ? own.indexOf(original.command()) + 1
            : direct ? 0 : Math.min(1, own.size());
    return new Dispatch.Form(original.command(), own.subList(first, own.size()));
  }

  /** Writes the original's values exactly as its own file spells them. */
  static List<Edit> putBack(JsonFile file, Launch now, JsonFile originalFile, Launch original) {
    Json arguments = original.node().get("args");
    return LaunchEdits.set(
        file,
        now,
        originalFile.source(original.node().get("command")),
        arguments.kind() == Json.Kind.MISSING ? null : originalFile.source(arguments));
  }

  /** Another hook may have had the mended text all along, and the backup then shows that. */
  private static List<Edit> mendedInPlace(
      JsonFile file, Launch now, String original, @Nullable Declaration backup) {
    if (backup != null) {
      for (Entry entry : backup.entries()) {
        Launch before = entry.launch();
        if (before.place().equals(now.place())
            && List.of(original, now.command()).contains(before.identity())) {
          return putBack(file, now, backup.file(), before);
        }
      }
    }
    return LaunchEdits.write(file, now, new Dispatch.Form(original, null));
  }

  /** Format 3 added this to a matcher. Null when the user has rewritten the matcher since. */
  private static @Nullable Edit narrow(JsonFile file, Handler handler) {
    String added = "|PowerShell";
    Json matcher = handler.group().get("matcher");
    int quote = matcher.end() - 1;
    return matcher.isString() && file.source(matcher).endsWith(added + '"')
        ? new Edit(quote - added.length(), quote, "")
        : null;
  }
}
