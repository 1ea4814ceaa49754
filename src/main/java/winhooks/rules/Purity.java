package winhooks.rules;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.text.Texts;

/**
 * Tells Python and JavaScript that plainly needs no layer: it touches no file, path, program or
 * text outside ASCII.
 */
final class Purity {
  private static final int LONGEST = 20_000;
  private static final Set<String> PURE_MODULES =
      Set.of(
          "__future__ base64 collections dataclasses enum functools hashlib itertools json math random re string sys textwrap traceback typing uuid assert crypto events util"
              .split(" "));
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)(?:^|[;:]) *(?:from|import) +([\\w., ]+?)(?:"
              + " +(?:import|as)\\b|$|;)|\\brequire\\(['\"](?:node:)?([^'\"]*)");
  private static final Pattern IMPURE =
      Pattern.compile(
          "\\b(?:open|input|stdin|argv|path|env|cwd|exec|eval|chr|meta|__\\w+)\\b(?<!__name__|__main__|__future__)|\\bimport\\b(?!"
              + " +[\\w., ]+(?:$|;))|\\brequire\\((?!['\"])|\\\\[uUNx]|\\P{ASCII}",
          Pattern.MULTILINE);

  private Purity() {}

  static boolean holdsFor(ScriptFile file, Language language) {
    return language.isCode()
        && file.problem() == null
        && file.size() < LONGEST
        && holdsFor(file.code(language), language);
  }

  static boolean holdsFor(CodeText code, Language language) {
    for (Matcher found = IMPORT.matcher(code.text()); found.find(); ) {
      if (!PURE_MODULES.containsAll(
          Texts.words(found.group(found.group(1) == null ? 2 : 1), "./"))) {
        return false;
      }
    }
    return !IMPURE.matcher(code.text()).find()
        && (language == Language.PYTHON || !code.code().contains("import"));
  }
}
