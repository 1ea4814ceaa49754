package winhooks.rules;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.command.PowerShellReading;
import winhooks.command.Subject;
import winhooks.shell.Command;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.text.Edit;

public final class OtherShell extends Rule {
  private static final String REASON = "it is written for PowerShell, and Git Bash runs it";

  /** The program with its options, the code in double quotes, and what may follow in bash. */
  private static final Pattern INLINE =
      Pattern.compile(
          "(?is)\\s*(?:& *)?((?:[\"'][^\"']*|[^\\s\"';&|]*)\\b(?:pwsh|powershell)(?:\\.exe)?[\"']?"
              + "(?: +-?\\w+)*? +-c(?:ommand)? +)"
              + "\"((?:[^\"\\\\]++|\\\\[^$])*+)\""
              + "((?: *\\d?>+ *(?:&\\d|[\\w/]+)| *\\|\\| *(?:true|exit 0))*)\\s*");

  /** Bash is meant to put in a variable of the environment, whose name is in capitals. */
  private static final Pattern FOR_BASH =
      Pattern.compile(
          "\\$(?:\\{[A-Z][A-Z0-9_]+(?::-[^}]*)?}|(?!LASTEXITCODE|PID\\b)[A-Z][A-Z0-9_]+(?![\\w:]))");

  /**
   * PowerShell has these too, and cannot use bash's /c/a. It would not put them in after a single
   * quote.
   */
  private static final Pattern IN_BOTH =
      Pattern.compile("(?<=[\\s=(\"])\\$(?:HOME|PWD|PROFILE)\\b");

  private static final Pattern OF_POWERSHELL = Pattern.compile("\\$\\{?(?:env:|[A-Za-z_])");
  private static final Pattern ENVIRONMENT = Pattern.compile("(?i)\\$env:(\\w+)|\\$\\{env:(\\w+)}");

  public OtherShell() {
    super(
        RuleText.named("other-shell")
            .withSymptom(
                "\"syntax error near unexpected token `&'\", or a PowerShell error about an empty"
                    + " name.")
            .withCause(
                "An installer wrote the command for PowerShell. Where Git Bash is installed, bash"
                    + " gets it, refuses a leading & and empties PowerShell's variables.")
            .withRepair(
                "The & is dropped, inline PowerShell is kept from bash, and any other such command"
                    + " is handed to PowerShell."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    String text = subject.script().text();
    if (!(subject.entry() instanceof Handler)
        || subject.launch().isExecForm()
        || !subject.machine().isWindows()) {
      return List.of();
    }
    Matcher inline = INLINE.matcher(text);
    String mended =
        inline.matches() ? keptFromBash(inline) : bashCannotRun(subject) ? forBash(subject) : null;
    return mended == null
        ? List.of()
        : rewriting(REASON, List.of(new Edit(0, text.length(), mended)));
  }

  /**
   * Puts the code of {@code pwsh -Command "..."} in single quotes, except for the variables that
   * are meant for bash.
   */
  private static @Nullable String keptFromBash(Matcher inline) {
    String code = inline.group(2).replace("\\\"", "\"");
    if (!OF_POWERSHELL.matcher(FOR_BASH.matcher(code).replaceAll("")).find()
        || code.contains("$(cygpath")) {
      return null;
    }
    String quoted = Quoting.insideSingleQuotes(code);
    Matcher inBoth = IN_BOTH.matcher(quoted).useTransparentBounds(true);
    return inline.group(1)
        + "'"
        + FOR_BASH
            .matcher(quoted)
            .replaceAll(
                name -> inBoth.region(name.start(), name.end()).matches() ? "$0" : "'\"$0\"'")
        + "'"
        + inline.group(3);
  }

  private static String forBash(Subject subject) {
    String text = subject.script().text().strip();
    String call =
        ENVIRONMENT
            .matcher(text.replaceFirst("^& *", ""))
            .replaceAll(
                name ->
                    "\\${"
                        + name.group(name.group(1) == null ? 2 : 1).toUpperCase(Locale.ROOT)
                        + "}");
    // Starting PowerShell takes long, so one call of a program with plain words stays in bash.
    Command sole = Script.parseCommand(call).sole();
    if (sole != null
        && sole.redirects().isEmpty()
        && !FOR_BASH.matcher(call).replaceAll("").matches("(?s).*[$`(].*")
        && !PowerShellReading.isWrittenForIt(subject.with(call))) {
      return call;
    }
    String program = subject.machine().tool("pwsh").onPath() ? "pwsh" : "powershell";
    String code =
        (text.matches("(?s)['\"].*") ? "& " : "")
            + text.replaceAll("\\$\\{(CLAUDE_\\w+)}", "\\${env:$1}")
            + "\nexit $LASTEXITCODE";
    return "MSYS2_ARG_CONV_EXCL='*' "
        + program
        + " -NoProfile -NonInteractive -ExecutionPolicy Bypass -Command "
        + Quoting.word(code);
  }

  /** A bash command may hand PowerShell's words to PowerShell, in a branch or in quotes. */
  private static boolean bashCannotRun(Subject subject) {
    String text = subject.script().text().strip();
    boolean isBash =
        subject.script().problem() == null
            && subject.script().sole() == null
            && text.matches("(?is).*(pwsh|powershell|/dev/null).*");
    String unquoted = text.replaceAll("\"[^\"]*\"|'[^']*'", "");
    return PowerShellReading.isWrittenForIt(subject)
        && !isBash
        && (text.contains("$env:")
            || text.contains(".ps1")
            || PowerShellReading.isWrittenForIt(subject.with(unquoted)));
  }
}
