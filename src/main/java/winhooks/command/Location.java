package winhooks.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Word;

/**
 * The file that a word stands for.
 *
 * @param path null when it is unknown, or lies outside the plugin
 */
record Location(@Nullable Path path, Target.Certainty certainty) {
  static Location of(Call call, Word word, Target.Use use, Values values, ScriptFiles files) {
    Values.Value value = values.of(word);
    Path path = value == null ? null : files.resolve(null, value.text());
    boolean sure = value != null && value.sure();
    if (value != null && path == null && use != Target.Use.ARGUMENT) {
      path = files.resolve(values.directory, value.text());
      sure &= path == null || values.directoryIsSure;
    }
    if (sure || (path == null && PathVariables.leadsOut(word))) {
      return new Location(path, Target.Certainty.SURE);
    }
    String tail = word.trailingText();
    if (path != null && files.get(path) != null) {
      return new Location(path, Target.Certainty.LIKELY);
    }
    // For "$UNKNOWN/lib/x.sh": a file of that name near the script, or in the plugin.
    Path guess =
        word.literal() == null && tail.startsWith("/") ? files.near(call.file(), "." + tail) : null;
    return new Location(guess == null ? path : guess, Target.Certainty.GUESSED);
  }
}
