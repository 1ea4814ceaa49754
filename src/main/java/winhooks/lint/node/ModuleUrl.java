package winhooks.lint.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import winhooks.command.Language;
import winhooks.lint.code.CodeRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.Use;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.text.Texts;

public final class ModuleUrl extends CodeRule {
  private static final List<String> AS_TEXT =
      List.of("file://", ".pathname", ".endsWith(", ".slice(", ".substring(");

  public ModuleUrl() {
    super(
        RuleText.named("module-url")
            .withSymptom(
                "\"ERR_UNSUPPORTED_ESM_URL_SCHEME\", a path like C:\\C:\\Users, or a script that"
                    + " ends without doing anything.")
            .withCause(
                "A script mixes up paths and file URLs. On a Mac the two differ only by file://,"
                    + " but not on Windows.")
            .withRepair(
                "The Node layer lets import() take a path, and makes import.meta.url work as a path"
                    + " and in the test for the main module."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Use> imports = new ArrayList<>();
    for (Use use : scripts.uses(Language.JAVASCRIPT, "import")) {
      if (mayImportAPath(use)) {
        imports.add(use);
      }
    }
    List<Use> urls = new ArrayList<>();
    for (Use use : scripts.uses(Language.JAVASCRIPT, "import.meta.url")) {
      if (Texts.containsAny(use.expression(), AS_TEXT) && !hasPortableTest(use)) {
        urls.add(use);
      }
    }
    List<Finding> findings =
        new ArrayList<>(
            mend(
                scripts,
                imports,
                "import() takes no Windows path",
                "Use import(pathToFileURL(path).href)."));
    findings.addAll(
        mend(
            scripts,
            urls,
            "import.meta.url is used as if it were file:// and a path",
            "Use fileURLToPath(import.meta.url)."));
    return findings;
  }

  private static boolean mayImportAPath(Use use) {
    String argument = use.arguments().strip();
    boolean fixedStart =
        argument.isEmpty()
            || ("'\"`".indexOf(argument.charAt(0)) >= 0 && !argument.startsWith("`${"));
    boolean isUrl = Texts.containsAny(argument.toLowerCase(Locale.ROOT), List.of("url", "href"));
    boolean madeElsewhere = !argument.contains("(") && use.code().contains("pathToFileURL(");
    return !fixedStart && !isUrl && !madeElsewhere;
  }

  private static boolean hasPortableTest(Use use) {
    return Texts.containsAny(use.line(), List.of("fileURLToPath", "pathToFileURL", "\\\\"));
  }
}
