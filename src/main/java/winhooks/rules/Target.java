package winhooks.rules;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Word;

/**
 * A file that a call names.
 *
 * @param path as it is named
 * @param file what is there, after any text link; null when nothing is
 */
record Target(
    Call call,
    Word word,
    Use use,
    Path path,
    @Nullable ScriptFile file,
    ScriptFiles.@Nullable Link link,
    Certainty certainty) {

  /** A {@code GUESSED} file only has the right name, which is too little to edit a command by. */
  enum Certainty {
    SURE,
    LIKELY,
    GUESSED
  }

  enum Use {
    EXECUTED,
    INTERPRETED,
    SOURCED,
    ARGUMENT
  }

  boolean isEditable() {
    return call.isInCommand() && certainty != Certainty.GUESSED;
  }

  /** The language in which it is read. */
  ScriptFile.Language language() {
    if (use == Use.INTERPRETED || use == Use.SOURCED) {
      return ScriptFile.ofInterpreter(call.invocation().name());
    }
    ScriptFile.Language own =
        file == null ? ScriptFile.byExtension(path.toString()) : file.language();
    boolean bare = file != null && file.shebang == null && !file.text.isEmpty();
    return own == ScriptFile.Language.OTHER && use == Use.EXECUTED && bare
        ? ScriptFile.Language.SHELL
        : own;
  }
}
