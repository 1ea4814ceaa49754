package winhooks.world;

import org.jspecify.annotations.Nullable;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.shell.Comments;
import winhooks.text.Place;

/**
 * A command or script without its comments. Offsets are those of the original.
 *
 * @param file null for the command itself
 * @param declared where the command stands that leads to it
 * @param sourcedBy the script that loads it into its own shell, if any
 */
record Wording(
    Language language,
    String text,
    @Nullable ScriptFile file,
    Place declared,
    @Nullable Wording sourcedBy) {
  static Wording of(
      ScriptFile file, Language language, Place declared, @Nullable Wording sourcedBy) {
    return new Wording(
        language,
        language.isCode() ? file.code(language).text() : Comments.blank(file.text()),
        file,
        declared,
        sourcedBy);
  }

  boolean isShell() {
    return language == Language.SHELL;
  }

  Place place(int offset) {
    return file == null ? declared : file.place(offset);
  }
}
