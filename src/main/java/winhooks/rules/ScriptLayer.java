package winhooks.rules;

import java.util.List;
import winhooks.command.Call;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.shell.Invocation;
import winhooks.shell.Word;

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
      boolean isScript =
          target.language() == Language.SHELL
              || target.language().isCode()
              || (file != null
                  && target.language() == Language.BATCH
                  && file.text().startsWith(":"));
      if (isScript && file != null && !Purity.holdsFor(file, target.language())) {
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
