package winhooks.patch;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Json;
import winhooks.text.JsonText;
import winhooks.text.Text;

/**
 * A declaration without what we have added beside its author's values: second entries for the
 * PowerShell tool, and Codex's {@code commandWindows}.
 *
 * @param names the wrappers that the additions named
 */
record Additions(Declaration bare, Set<String> names) {
  static final String FOR_CODEX = "commandWindows";

  static Additions takeOut(Declaration current, PatchFolders folders) throws BadFile {
    String text = current.text().content();
    Set<String> names = new HashSet<>();
    Set<Edit> edits = new HashSet<>();
    for (Entry entry : current.entries()) {
      for (PatchFolder folder : folders.all()) {
        Dispatch.Use use = folder.inUse ? folder.dispatch.in(entry.launch()) : null;
        if (use != null
            && WrapperNames.isSecondEntry(use.name())
            && entry instanceof Handler handler) {
          names.add(use.name());
          // The user may have put a hook of their own into our group.
          Json added =
              handler.group().get("hooks").items().size() == 1
                  ? handler.group()
                  : entry.launch().node();
          edits.add(LaunchEdits.removal(text, added.start(), added));
        }
        Dispatch.Use forCodex = folder.inUse ? folder.dispatch.inCodexForm(entry.launch()) : null;
        if (forCodex != null) {
          names.add(forCodex.name());
          edits.add(
              LaunchEdits.removal(
                  text, JsonText.line(FOR_CODEX), entry.launch().node().get(FOR_CODEX)));
        }
      }
    }
    if (edits.isEmpty()) {
      return new Additions(current, names);
    }
    // Two removals at the head of a list overlap, so those are made one after the other.
    List<Edit> ordered = edits.stream().sorted().toList();
    boolean overlap =
        ordered.size() > 1
            && IntStream.range(1, ordered.size())
                .anyMatch(i -> ordered.get(i).start() < ordered.get(i - 1).end());
    Declaration rest =
        current.with(
            new Text(
                Edit.apply(text, overlap ? ordered.subList(0, 1) : ordered),
                current.text().encoding()));
    return new Additions(overlap ? takeOut(rest, folders).bare : rest, names);
  }

  /** The name of the wrapper that was added for a command, or null. */
  @Nullable String nameFor(Launch original, boolean isSecondEntry) {
    return names.stream()
        .filter(
            name ->
                WrapperNames.isSecondEntry(name) == isSecondEntry
                    && WrapperNames.belongsTo(name, original))
        .findFirst()
        .orElse(null);
  }

  /**
   * The group that gives a hook PowerShell's calls. It follows the last group of its event, on the
   * same line, so that no other entry moves.
   */
  static Edit secondEntry(Declaration source, Handler handler, Dispatch.Form form) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    handler
        .launch()
        .node()
        .members()
        .forEach(
            (key, value) -> {
              if (!List.of("command", "args", "if").contains(key)) {
                fields.add(
                    JsonText.line(key)
                        + ": "
                        + source.file().source(value).replaceAll("\\R\\s*", " "));
              }
            });
    fields.add("\"command\": " + JsonText.legible(form.command()));
    if (form.arguments() != null) {
      fields.add("\"args\": " + JsonText.legible(form.arguments()));
    }
    if (!handler.condition().isEmpty()) {
      fields.add("\"if\": " + JsonText.legible(conditionFor(handler)));
    }
    int end = endOfGroups(source.file().root(), handler.group());
    return new Edit(end, end, ", {\"matcher\": \"PowerShell\", \"hooks\": [" + fields + "]}");
  }

  static String conditionFor(Handler handler) {
    return handler.condition().replaceFirst("^Bash", "PowerShell");
  }

  /** Where the list that holds a group has its last item's end. */
  private static int endOfGroups(Json value, Json group) {
    for (Json inner : value.isArray() ? value.items() : value.members().values()) {
      if (inner.start() == group.start()) {
        return value.items().get(value.items().size() - 1).end();
      }
      if (inner.start() < group.start() && group.end() <= inner.end()) {
        return endOfGroups(inner, group);
      }
    }
    throw new IllegalArgumentException("the group is not in this file");
  }

  static Edit commandWindows(Launch launch, Dispatch.Form form) {
    int end = launch.node().get("command").end();
    return new Edit(
        end, end, ", " + JsonText.line(FOR_CODEX) + ": " + JsonText.legible(form.command()));
  }
}
