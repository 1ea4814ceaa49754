package winhooks.rules;

import java.nio.file.Path;
import java.util.List;
import winhooks.command.Call;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.machine.StandIns;
import winhooks.shell.Comments;
import winhooks.shell.Invocation;
import winhooks.shell.Word;
import winhooks.text.Texts;

public final class ScriptLayer extends Rule {
  private static final List<String> RUN_OTHER_CODE = List.of("eval", "source", ".", "kill", "tar");

  public ScriptLayer() {
    super(
        RuleText.named("script-layer")
            .withSymptom(
                "A guard that never matches, or a script that fails on a path, a module or a"
                    + " program.")
            .withCause(
                "Scripts that use files, paths or other programs mostly assume Unix, in more ways"
                    + " than their text shows.")
            .withRepair(
                "The hook is wrapped. Bash, Python and Node then load their layers, which decide at"
                    + " each call."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!subject.machine().isWindows()
        && subject.reach().files().stream().noneMatch(file -> file.language() == Language.SHELL)) {
      return List.of();
    }
    for (Target target : subject.reach().targets()) {
      ScriptFile file = target.file();
      boolean isScript = target.language() == Language.SHELL || target.language().isCode();
      if (file != null
          && (isScript
              ? !Purity.holdsFor(file, target.language())
              : lacksAProgramBehind(subject, target, file))) {
        return wrap("its script may use files, paths or other programs");
      }
    }
    for (Call call : subject.reach().calls()) {
      if (runsUnseenCode(subject, call)) {
        return wrap("it runs code that may use files, paths or other programs");
      }
    }
    return List.of();
  }

  /**
   * A polyglot is its author's own way for Windows, and starts the script that its first argument
   * names. It is wrapped only if that script names a program that a wrapper supplies.
   */
  private static boolean lacksAProgramBehind(Subject subject, Target target, ScriptFile polyglot) {
    List<Word> arguments = target.call().invocation().arguments();
    boolean startsAScript =
        target.language() == Language.BATCH
            && polyglot.text().startsWith(":")
            && !arguments.isEmpty();
    Path path =
        startsAScript
            ? subject.files().near(polyglot, "./" + arguments.get(0).leadingText())
            : null;
    ScriptFile script = path == null ? null : subject.files().get(path);
    return script != null
        && Texts.words(Comments.blank(script.text()), "").stream()
            .distinct()
            .anyMatch(
                word ->
                    (StandIns.has(word) || word.equals("python3"))
                        && !subject.machine().runsToday(word));
  }

  private List<Finding> wrap(String reason) {
    return List.of(repairable(reason).wrapped().precautionIf(true));
  }

  /** Inline code, a module, or a script whose name is only known at run time. */
  private static boolean runsUnseenCode(Subject subject, Call call) {
    Invocation invocation = call.invocation();
    boolean isKnown =
        subject.reach().targets().stream()
            .anyMatch(
                target -> target.file() != null && target.call().command().equals(call.command()));
    if (isKnown || invocation.isProbe() || invocation.shellCode() != null) {
      return false;
    }
    Language language = Language.ofInterpreter(invocation.name());
    Word code = invocation.inlineCode();
    if (code != null && language.isCode()) {
      return code.literal() == null
          || !Purity.holdsFor(CodeText.read(code.leadingText(), language), language);
    }
    Language named = Language.byExtension(invocation.name());
    return language != Language.OTHER
        || invocation.name().isEmpty()
        || named == Language.SHELL
        || named.isCode()
        || RUN_OTHER_CODE.contains(invocation.name());
  }
}
