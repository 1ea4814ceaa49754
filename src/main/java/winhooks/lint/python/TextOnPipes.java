package winhooks.lint.python;

import java.util.List;
import winhooks.command.Language;
import winhooks.lint.code.Code;
import winhooks.lint.code.Scripts;
import winhooks.rules.Finding;
import winhooks.rules.PythonUtf8;
import winhooks.rules.Rules;
import winhooks.world.Phrase;

/**
 * Finds where a hook's Python reads the event as text, or prints more than ASCII. The rule is
 * {@link PythonUtf8}.
 */
public final class TextOnPipes {
  private static final Phrase TEXT =
      Phrase.of(
          "(?m)(?<!^[ \\t]{0,20}(?:_ ="
              + " )?(?:json\\.loads?\\()?)sys\\.stdin\\b(?!\\.(?:buffer|isatty|fileno))|(?:print|std(?:out|err)\\.write)\\((?!json\\.dumps)[^\\n"
              + "]*?[^\\x00-\\x7f]",
          "sys.std",
          "print(");

  private TextOnPipes() {}

  public static List<Finding> inspect(Scripts scripts) {
    List<Code> own = scripts.code(Language.PYTHON).stream().filter(Code::sure).toList();
    if (own.stream().anyMatch(code -> code.containsAny(List.of(".reconfigure(", "TextIOWrapper(")))
        || scripts.reach().sets("PYTHONIOENCODING")
        || own.isEmpty()
        || !Rules.PYTHON_UTF8.usesCodePage(scripts.subject())) {
      return List.of();
    }
    for (Code code : own) {
      int at = code.source().firstOf(TEXT, TEXT::in);
      if (at >= 0) {
        return List.of(Rules.PYTHON_UTF8.finding().at(code.place(at)));
      }
    }
    return List.of();
  }
}
