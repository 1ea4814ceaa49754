package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import winhooks.environment.Layer;
import winhooks.reach.Code;
import winhooks.reach.Language;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Invocation;

public final class ScriptLayer extends Rule {
  private static final Set<String> PURE_PYTHON =
      Set.of(
          ("__future__ base64 collections dataclasses datetime enum functools hashlib itertools"
                  + " json math random re string sys textwrap time traceback typing uuid")
              .split(" "));
  private static final Set<String> PURE_NODE =
      Set.of("assert", "crypto", "events", "readline", "util");

  public ScriptLayer() {
    super(
        RuleText.named("script-layer")
            .withSymptom(
                "A guard that never matches, or a script that fails on a path, a module or a"
                    + " program.")
            .withCause(
                "Python and Node scripts that use files, paths or other programs mostly assume"
                    + " Unix, in more ways than their text shows.")
            .withRepair(
                "The script gets its language's layer, which decides at each call. Bun loads no"
                    + " layer, so its scripts are not mended."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()) {
      return findings;
    }
    // Node may start Python with inline code, which is not read.
    boolean startsPython =
        reach.codeStartsPrograms() && reach.mentioned().stream().anyMatch(Invocation::isPython);
    if (startsPython || needsLayer(reach, Language.PYTHON)) {
      findings.add(layer("Python", Layer.PYTHON));
      if (CodeRule.isolatesPython(subject)) {
        findings.add(
            advice("with -I, -E or -S, Python loads no layer, so its script is not mended")
                .remedy("If it misbehaves, its author can leave that option out."));
      }
    }
    if (!needsLayer(reach, Language.JAVASCRIPT)) {
      return findings;
    }
    boolean underBun = !reach.callsOf("bun").isEmpty() || !reach.callsOf("bunx").isEmpty();
    if (underBun) {
      findings.add(
          advice("Bun loads no layer, so its script is not mended")
              .remedy("If it misbehaves, its author can run it with node or tsx."));
    }
    if (!underBun || reach.mayUse("node")) {
      findings.add(layer("JavaScript", Layer.NODE));
    }
    return findings;
  }

  private Finding layer(String language, Layer layer) {
    return repairable("its " + language + " uses files, paths or other programs")
        .giving(layer.whole())
        .precautionIf(true);
  }

  private static boolean needsLayer(Reach reach, Language language) {
    return reach.hasUnread(language)
        || reach.code(language).stream().anyMatch(ScriptLayer::usesTheSystem);
  }

  private static boolean usesTheSystem(Code code) {
    boolean python = code.language() == Language.PYTHON;
    List<String> builtIn =
        python
            ? List.of("open(", "__import__", "__file__", "sys.argv", "sys.path")
            : List.of(
                "import(",
                "import.meta",
                "__dirname",
                "__filename",
                "process.cwd",
                "process.env",
                "process.argv");
    boolean readsPaths =
        code.containsAny(List.of("stdin", "input("))
            && (code.containsAny(List.of("path", "Path", "cwd", "\\/"))
                || !code.strings("/").isEmpty());
    return readsPaths
        || code.containsAny(builtIn)
        || !(python ? PURE_PYTHON : PURE_NODE).containsAll(code.importedPackages());
  }
}
