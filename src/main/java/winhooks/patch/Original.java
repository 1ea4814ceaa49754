package winhooks.patch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Text;

/**
 * A declaration with our patches taken out. It is worked out from the file as it is now, and the
 * backup only lends the values that we replaced. So an update or a user's edit is never undone.
 *
 * @param backup the suffix of our backup, when there is one
 * @param wrapped the places of the handlers that run a wrapper now
 */
record Original(Declaration declaration, @Nullable String backup, Set<String> wrapped) {
  private static final String NODE_TOOL = "\"${CLAUDE_PLUGIN_ROOT}/_hooks/run-hook.cmd\" ";

  /** A handler, in the file whose spelling of it counts. */
  private record Source(JsonFile file, Handler handler) {}

  static Original of(Declaration current, PatchFolder folder, Backups backups, boolean takeOver)
      throws BadFile {
    String suffix = backups.recorded();
    if (suffix == null && folder.inUse && !folder.hasLedger) {
      suffix = recognise(current, folder, backups);
    }
    Declaration backup = suffix == null ? null : backups.parse(suffix, current);
    List<Edit> edits = new ArrayList<>();
    Set<String> wrapped = new HashSet<>();
    for (Handler handler : current.handlers()) {
      Dispatch.Use use = folder.dispatch.in(handler);
      String inline = handler.isExecForm() ? null : folder.ledger.inline().get(handler.command());
      Source source = null;
      if (use != null) {
        source = source(use.name(), handler, current, backup, folder, backups);
      } else if (takeOver && handler.command().startsWith(NODE_TOOL)) {
        backup = backup == null ? backups.parse(".bak", current) : backup;
        source = samePlace(handler, backups.parse(".bak", current));
      } else if (inline != null) {
        edits.add(mendedInPlace(handler, inline, backup));
      }
      if (source != null) {
        wrapped.add(handler.place());
        putBack(handler, use, source, edits);
      }
    }
    Text text = text(current, edits, backup, suffix != null, folder.plugin.origin().isSettings());
    // The first call of a record's own equals takes a tenth of a start.
    boolean same =
        text.encoding() == current.text().encoding()
            && text.content().equals(current.text().content());
    return new Original(same ? current : current.with(text), suffix, wrapped);
  }

  private static Text text(
      Declaration current,
      List<Edit> edits,
      @Nullable Declaration backup,
      boolean ours,
      boolean settings)
      throws BadFile {
    String content = Edit.apply(current.text().content(), edits);
    Encoding encoding = current.text().encoding();
    if (backup == null || settings) {
      return new Text(content, encoding);
    }
    if (!ours) {
      // The Node tool lays the whole file out anew.
      Text spliced = new Text(content, encoding);
      return !edits.isEmpty() && current.with(spliced).file().root().sameAs(backup.file().root())
          ? backup.text()
          : spliced;
    }
    boolean reencoded =
        encoding == Encoding.UTF_8 && (!edits.isEmpty() || content.equals(backup.text().content()));
    return new Text(content, reencoded ? backup.text().encoding() : encoding);
  }

  /**
   * Without a ledger, a backup is ours when it holds the commands that our wrappers are named for.
   */
  private static @Nullable String recognise(
      Declaration current, PatchFolder folder, Backups backups) {
    for (int i = Backups.SUFFIXES.size() - 1; i >= 0; i--) {
      Declaration candidate = backups.parse(Backups.SUFFIXES.get(i), current);
      boolean any = false;
      boolean all = true;
      for (Handler handler : current.handlers()) {
        Dispatch.Use use = folder.dispatch.in(handler);
        any |= use != null;
        all &= use == null || named(use.name(), handler, candidate) != null;
      }
      if (any && all) {
        return Backups.SUFFIXES.get(i);
      }
    }
    return null;
  }

  private static Source source(
      String name,
      Handler handler,
      Declaration current,
      @Nullable Declaration backup,
      PatchFolder folder,
      Backups backups)
      throws BadFile {
    Source source = named(name, handler, backup);
    JsonFile noted =
        source == null ? Wrapper.original(folder.path.resolve(name), folder.read(name)) : null;
    if (noted != null) {
      Handler original =
          new Handler(handler.place(), handler.event(), handler.matcher(), noted.root());
      source = WrapperNames.belongsTo(name, original) ? new Source(noted, original) : null;
    }

    for (String suffix : Backups.SUFFIXES) {
      source = source != null ? source : named(name, handler, backups.parse(suffix, current));
    }
    if (source == null) {
      throw new BadFile(
          current.path(),
          current.file().position(handler.node()),
          "runs a wrapper whose original is lost with its backup; reinstall the plugin");
    }
    return source;
  }

  private static @Nullable Source named(
      String name, Handler handler, @Nullable Declaration backup) {
    Source source = samePlace(handler, backup);
    if (backup == null || (source != null && WrapperNames.belongsTo(name, source.handler))) {
      return source;
    }
    for (Handler other : backup.handlers()) {
      if (other.isExecForm() == handler.isExecForm() && WrapperNames.belongsTo(name, other)) {
        return new Source(backup.file(), other);
      }
    }
    return null;
  }

  private static @Nullable Source samePlace(Handler handler, @Nullable Declaration backup) {
    if (backup == null) {
      return null;
    }
    for (Handler other : backup.handlers()) {
      if (other.place().equals(handler.place())
          && other.isExecForm() == handler.isExecForm()
          && !other.command().startsWith(NODE_TOOL)) {
        return new Source(backup.file(), other);
      }
    }
    return null;
  }

  /** Another hook may have had the mended text all along, and its backup then shows that. */
  private static Edit mendedInPlace(
      Handler handler, String original, @Nullable Declaration backup) {
    Source source = samePlace(handler, backup);
    if (source == null
        || !List.of(original, handler.command()).contains(source.handler.command())) {
      return replace(handler, "command", JsonText.legible(original));
    }
    return replace(handler, "command", source.file.source(source.handler.node().get("command")));
  }

  private static void putBack(
      Handler handler, Dispatch.@Nullable Use use, Source source, List<Edit> edits) {
    String now = handler.command();
    if (use != null && !handler.isExecForm() && use.end() - use.start() < now.length()) {
      String command = source.handler.command();
      String inner =
          Script.parseCommand(command).sole() != null
                  && !command.contains("#")
                  && !command.strip().endsWith(";")
              ? command.strip()
              : "bash -c " + Quoting.word(command);
      edits.add(
          replace(
              handler,
              "command",
              JsonText.legible(now.substring(0, use.start()) + inner + now.substring(use.end()))));
      return;
    }
    edits.add(
        replace(handler, "command", source.file.source(source.handler.node().get("command"))));
    if (handler.isExecForm()) {
      List<String> added = Dispatch.addedArguments(handler, source.handler);
      List<String> arguments = new ArrayList<>(source.handler.arguments());
      arguments.addAll(added);
      edits.add(
          replace(
              handler,
              "args",
              added.isEmpty()
                  ? source.file.source(source.handler.node().get("args"))
                  : JsonText.legible(arguments)));
    }
  }

  static Edit replace(Handler handler, String key, String json) {
    Json value = handler.node().get(key);
    return new Edit(value.start(), value.end(), json);
  }
}
