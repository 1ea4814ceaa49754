package winhooks.patch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Launch;
import winhooks.text.Edit;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/**
 * Edits of the {@code command} and {@code args} of one entry, which leave every other byte alone.
 */
final class LaunchEdits {
  private static final String ARGS = "\"args\"";

  private LaunchEdits() {}

  static List<Edit> write(JsonFile file, Launch launch, Dispatch.Form form) {
    return set(
        file,
        launch,
        JsonText.legible(form.command()),
        form.arguments() == null ? null : JsonText.legible(form.arguments()));
  }

  /** Both values are JSON text. Null arguments remove the key. */
  static List<Edit> set(JsonFile file, Launch launch, String command, @Nullable String arguments) {
    Json oldCommand = launch.node().get("command");
    Json oldArguments = launch.node().get("args");
    boolean hasKey = oldArguments.kind() != Json.Kind.MISSING;
    if (!hasKey) {
      return List.of(
          replace(
              oldCommand, arguments == null ? command : command + ", " + ARGS + ": " + arguments));
    }
    if (arguments == null && !oldArguments.isArray()) {
      return List.of(replace(oldCommand, command));
    }
    return List.of(
        replace(oldCommand, command),
        arguments == null
            ? removal(file.text().content(), ARGS, oldArguments)
            : replace(oldArguments, arguments));
  }

  /**
   * Takes the comma in front along, or the one behind when an editor has moved the key to the top.
   */
  static Edit removal(String text, String quotedKey, Json value) {
    return removal(text, text.lastIndexOf(quotedKey, value.start()), value);
  }

  /** The same for an item of a list, or a value with its key, that starts at {@code key}. */
  static Edit removal(String text, int key, Json value) {
    int before = text.substring(0, key).stripTrailing().length() - 1;
    String rest = text.substring(value.end()).stripLeading();
    return text.charAt(before) == ','
        ? new Edit(before, value.end(), "")
        : new Edit(key, rest.startsWith(",") ? text.length() - rest.length() + 1 : value.end(), "");
  }

  private static Edit replace(Json value, String json) {
    return new Edit(value.start(), value.end(), json);
  }
}
