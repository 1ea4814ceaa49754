package winhooks.rules.script;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Supplies;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Texts;

public final class VenvLayout extends Rule {
  private static final List<String> ENDINGS =
      List.of("/bin/python", "/bin/python3", "/bin/pip", "/bin/pip3", "/bin/activate");
  private static final String REASON = "a virtual environment has Scripts on Windows, and no bin";
  private static final String PORTABLE =
      "Use Scripts in place of bin where that folder exists, or uv run.";

  private static final PerScript<List<Word>> NAMES_A_VENV =
      new PerScript<>(VenvLayout::wordsThatNameAVenv);

  public VenvLayout() {
    super(
        RuleText.named("venv-layout")
            .withSymptom("\".venv/bin/python: No such file or directory\".")
            .withCause(
                "On Windows a virtual environment keeps its programs in Scripts, not in bin.")
            .withRepair(
                "The bash layer adds a bin that leads to Scripts. The project's own environment is"
                    + " never written to, and a script that knows Scripts is left alone."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows() || reach.shellHas("Scripts")) {
      return List.of();
    }
    Finding finding = null;
    Set<String> folders = new LinkedHashSet<>();
    for (ShellLevel level : reach.levels()) {
      for (Word word : NAMES_A_VENV.in(level)) {
        if (finding == null) {
          finding = repairable(REASON).remedy(PORTABLE).at(reach.place(level, word.start()));
        }
        String folder = Objects.requireNonNull(folder(word));
        if (folders.add(folder)) {
          finding = finding.giving(Supplies.venv(folder));
        }
      }
    }
    return finding == null ? List.of() : List.of(finding);
  }

  private static List<Word> wordsThatNameAVenv(Script script) {
    if (!script.text().contains("/bin/")) {
      return List.of();
    }
    return script.commands().stream()
        .flatMap(command -> Stream.concat(command.assignments().stream(), command.words().stream()))
        .filter(word -> folder(word) != null)
        .toList();
  }

  /**
   * The part before {@code /bin}, when it is only text and variables, which are safe to expand
   * again.
   */
  private static @Nullable String folder(Word word) {
    StringBuilder text = new StringBuilder();
    for (Part part : word.parts()) {
      if (part instanceof Part.Literal literal
          && !Texts.containsAny(literal.text(), List.of("?", "\\", "\"", "$", "`"))) {
        text.append(literal.text());
      } else if (part instanceof Part.Parameter variable
          && variable.operand() == null
          && variable.name().matches("[A-Za-z_]\\w*")) {
        text.append("${").append(variable.name()).append('}');
      } else {
        return null;
      }
    }
    String path = word.assigns() == null ? text.toString() : text.substring(text.indexOf("=") + 1);
    int bin = path.lastIndexOf("/bin/");
    boolean ofVenv =
        bin > 0
            && (ENDINGS.contains(path.substring(bin))
                || path.toLowerCase(Locale.ROOT).contains("venv"));
    boolean elsewhere = path.startsWith("/") || path.contains("CLAUDE_PROJECT_DIR");
    return ofVenv && !elsewhere
        ? (path.startsWith("~/") ? "${HOME}" + path.substring(1, bin) : path.substring(0, bin))
        : null;
  }
}
