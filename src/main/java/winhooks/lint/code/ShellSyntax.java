package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.text.Texts;
import winhooks.world.PathSpelling;

public final class ShellSyntax extends CodeRule {
  private static final List<String> ONLY_POSIX =
      List.of(
          ">/dev/null",
          "> /dev/null",
          "|| true",
          "command -v ",
          "'",
          "$(",
          "; ",
          "~/",
          "export ",
          "source ");
  private static final String REASON = "a script gives POSIX shell syntax to cmd.exe";
  private static final String PORTABLE =
      "Start the program without a shell, with its arguments in a list.";

  public ShellSyntax() {
    super(
        RuleText.named("shell-syntax")
            .withSymptom(
                "\"The system cannot find the path specified\", or quotes that end up in the"
                    + " output.")
            .withCause(
                "On Windows, shell=True, os.system and execSync run the command in cmd.exe, which"
                    + " knows neither /dev/null, single quotes nor $NAME.")
            .withRepair(
                "The layer runs the command in Git Bash. A plugin that tests for Windows keeps"
                    + " cmd.exe, and so does a command that is written for it."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Use> uses = new ArrayList<>();
    for (Code code : scripts.code()) {
      uses.addAll(
          code.search(
              id(),
              () ->
                  ProgramStart.in(code).stream()
                      .filter(ShellSyntax::needsAPosixShell)
                      .map(ProgramStart::use)
                      .toList()));
    }
    List<Finding> findings = mend(scripts, uses, REASON, PORTABLE);
    boolean keepsCmd = !findings.isEmpty() && scripts.answers().spelling() == PathSpelling.WINDOWS;
    return keepsCmd ? findings.stream().map(Finding::asAdvice).toList() : findings;
  }

  private static boolean needsAPosixShell(ProgramStart start) {
    return start.throughShell()
        && Texts.containsAny(
            start.command().replaceAll("\\\\?\"[^\"]*\"|\\$?\\{[^}]*}", ""), ONLY_POSIX);
  }
}
