package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.environment.Layer;
import winhooks.environment.Step;
import winhooks.environment.Supply;
import winhooks.reach.Code;
import winhooks.reach.Lookups;
import winhooks.reach.PathSpelling;
import winhooks.reach.Reach;
import winhooks.reach.ShellPaths;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;

public final class EventPaths extends Rule {
  private static final String REASON = "a script expects slashes in the event's paths";
  private static final String PORTABLE =
      "Replace the backslashes first: ${path//\\\\//} in bash, or path.replace(\"\\\\\", \"/\") in"
          + " Python.";
  private static final List<String> HANDED_BACK =
      List.of("updatedInput", "watchPaths", "worktreePath", "updatedMCPToolOutput");
  private static final List<String> HANDLES_BACKSLASHES =
      List.of("\\\\/", "/\\\\", "'\\\\'", "\"\\\\\"", "as_posix", ".sep");

  /**
   * A test of a variable against a folder's name, as in {@code "/.ssh/" in path} or {@code
   * /\/\.env$/.test(path)}.
   */
  private static final List<Pattern> SLASH_TESTS =
      List.of(
          Pattern.compile(
              "(?i)\\b(\\w{1,40})\\.(?:includes|startswith|endswith|split)\\(\\s*['\"](?![^'\"]{0,9}://)[\\w.-]{0,40}/"),
          Pattern.compile("['\"][\\w.-]{0,40}/[\\w./-]{0,40}['\"]\\s+in\\s+(\\w{1,40})"),
          Pattern.compile("\\\\/[^/\\n]{0,80}/[gi]?\\.test\\(\\s*(\\w{1,40})"));

  private static final Pattern PATH_NAME =
      Pattern.compile("(?i).*(?:path|file|cwd|target)(?:name|_str)?");

  public EventPaths() {
    super(
        RuleText.named("event-paths")
            .withSymptom(
                "A guard on a pattern such as */.ssh/* never matches, or a search for the root"
                    + " folder never ends.")
            .withCause(
                "On Windows the paths in a hook's event have backslashes and a drive letter, and"
                    + " the script understands only slashes.")
            .withRepair(
                "The plugin's code gets its paths as C:/Users/..., or in bash as /c/Users/... where"
                    + " it compares their start with /, $HOME or $PWD. A plugin that tests for"
                    + " Windows, and a script that handles backslashes, keep them."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!subject.machine().isWindows() || !(subject.entry() instanceof Handler handler)) {
      return List.of();
    }
    Reach reach = subject.reach();
    ShellPaths shell = subject.shellPaths();
    boolean codeNamesField = reach.code().stream().anyMatch(Code::namesPathField);
    // A lone call of Python or Node hands the event straight to that language's layer.
    boolean shellSeesPaths =
        (shell.namesField() || codeNamesField || shell.expectsSlashes() != null)
            && (reach.calls().size() > 1 || reach.code().isEmpty());
    if (!shellSeesPaths
        && !codeNamesField
        && shell.needsRoot() == null
        && !reach.shellHas("CLAUDE_PROJECT_DIR")) {
      return List.of();
    }
    ShellPaths.Sign sign = shell.needsRoot() != null ? shell.needsRoot() : shell.expectsSlashes();
    // The slashes of a prompt or a command are those that were typed.
    boolean isTyped = handler.event().startsWith("UserPrompt") || "Bash".equals(handler.matcher());
    if (sign != null && !sign.onAPath() && isTyped) {
      sign = null;
    }
    // Under Windows' spelling, only a guard is reported.
    if (sign == null && (subject.spelling() != PathSpelling.WINDOWS || handler.isGuard())) {
      sign = signInCode(reach);
    }
    if (subject.spelling() == PathSpelling.WINDOWS) {
      boolean isOff = sign != null && handler.isGuard() && !shell.handlesBackslashes();
      return sign != null && isOff
          ? List.of(
              needsUser(
                      "the plugin tests for Windows and so keeps its backslashes, but a guard looks"
                          + " for slashes")
                  .at(sign.place())
                  .askAuthor(PORTABLE))
          : List.of();
    }
    List<Supply> supplies = new ArrayList<>();
    if (shellSeesPaths) {
      supplies.add(Step.RESPELL_EVENT.with(subject.spelling().id()));
    }
    if (subject.spelling() == PathSpelling.POSIX
        && (shellSeesPaths || !reach.files().isEmpty() || reach.calls().size() > 1)) {
      supplies.addAll(forPosix(handler, reach));
    }
    if (sign != null) {
      reach.code().forEach(code -> supplies.add(Layer.of(code.language()).whole()));
    }
    if (supplies.isEmpty()) {
      return List.of();
    }
    boolean root = shell.needsRoot() != null;
    return List.of(
        repairable(root ? "a script expects a path to start with a slash, like $PWD" : REASON)
            .giving(supplies)
            .at(sign == null ? null : sign.place())
            .remedy(root ? "Convert it first, with cygpath -u where that exists." : PORTABLE)
            .precautionIf(sign == null));
  }

  private static ShellPaths.@Nullable Sign signInCode(Reach reach) {
    for (Code code : reach.code()) {
      if (!code.sure() || !code.namesPathField() || code.containsAny(HANDLES_BACKSLASHES)) {
        continue;
      }
      List<String> assigned =
          code.strings("file_path").stream()
              .map(use -> use.line().split("=", 2)[0].strip().replaceFirst("^(const|let|var) ", ""))
              .toList();
      for (Pattern pattern : SLASH_TESTS) {
        int at =
            code.source()
                .first(
                    pattern,
                    test ->
                        assigned.contains(test.group(1))
                            || PATH_NAME.matcher(test.group(1)).matches());
        if (at >= 0) {
          return new ShellPaths.Sign(code.place(at), true);
        }
      }
    }
    return null;
  }

  /**
   * With /c/a, the project's folder and Git's answers change too, and a path in the reply changes
   * back.
   */
  private static List<Supply> forPosix(Handler handler, Reach reach) {
    List<Supply> supplies = new ArrayList<>(List.of(Step.RESPELL_PROJECT.with()));
    // As a function, git would no longer pass for a file.
    if (reach.shellHas("--show-toplevel") && !Lookups.of(reach, "git").isUsedAsFile()) {
      supplies.add(new Supply.BashMend("git"));
    }
    if (handler.event().equals("WorktreeCreate")
        || HANDED_BACK.stream().anyMatch(reach::shellHas)) {
      supplies.add(Step.RESPELL_REPLY.with());
    }
    return supplies;
  }
}
