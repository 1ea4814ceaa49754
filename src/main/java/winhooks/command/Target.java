package winhooks.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Word;

/**
 * A file that a call names.
 *
 * @param path as it is named
 * @param file what is there, after any text link; null when nothing is
 */
public record Target(
    Call call,
    Word word,
    Use use,
    Path path,
    @Nullable ScriptFile file,
    ScriptFiles.@Nullable Link link,
    Certainty certainty) {

  /** A {@code GUESSED} file only has the right name, which is too little to edit a command by. */
  public enum Certainty {
    SURE,
    LIKELY,
    GUESSED
  }

  public enum Use {
    EXECUTED,
    INTERPRETED,
    SOURCED,
    ARGUMENT
  }

  public boolean isEditable() {
    return call.isInCommand() && certainty != Certainty.GUESSED;
  }

  /** The language in which it is read. */
  public Language language() {
    if (use == Use.INTERPRETED || use == Use.SOURCED) {
      return Language.ofInterpreter(call.invocation().name());
    }
    Language own = file == null ? Language.byExtension(path.toString()) : file.language();
    boolean bare = file != null && file.shebang() == null && !file.text().isEmpty();
    return own == Language.OTHER && use == Use.EXECUTED && bare ? Language.SHELL : own;
  }
}
