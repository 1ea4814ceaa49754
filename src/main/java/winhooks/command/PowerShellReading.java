package winhooks.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Texts;

/**
 * What PowerShell makes of a command. It gets every command where Claude Code finds no Git Bash.
 */
public final class PowerShellReading {
  private static final List<String> SIGNS =
      List.of(
          "$env:",
          "${env:",
          "$null",
          "$LASTEXITCODE",
          "$PSScriptRoot",
          "$PSVersionTable",
          "[Console]",
          "[System.",
          "-ErrorAction");

  private PowerShellReading() {}

  /** Whether the command is written in PowerShell's own language. */
  public static boolean isWrittenForIt(Subject subject) {
    String text = subject.script().text().strip();
    String first = text.split(" ", 2)[0];

    // Bash hands what stands in single quotes, or behind a backslash, on to PowerShell untouched.
    String bare = text.replaceAll("\\\\\\$|'[^']*'", "");
    boolean startsPowerShell =
        bare.matches("(?is)(\\w+=\\S* )?\\S*(pwsh|powershell)(\\.exe)?\"? .*")
            && !bare.contains("$env:");
    return !subject.launch().isExecForm()
        && !subject.runsShellScript()
        && !startsPowerShell
        && (text.startsWith("& ")
            || first.matches("[A-Z][a-z]+-[A-Z][A-Za-z]+|.*\\.ps1\"?")
            || (text.startsWith(". ") && text.contains(".ps1"))
            || Texts.containsAny(bare, SIGNS));
  }

  /**
   * The command with PowerShell's call operator, if it starts with a quoted program and needs
   * nothing else. Otherwise null.
   */
  public static @Nullable String withCallOperator(Subject subject) {
    Command command = subject.script().sole();
    boolean isQuoted =
        command != null
            && !subject.launch().isExecForm()
            && !command.words().isEmpty()
            && subject
                .script()
                .source(command.words().get(0))
                .matches("(?i)(['\"]).*\\.(exe|cmd|bat)\\1");
    return command != null
            && isQuoted
            && command.redirects().isEmpty()
            && command.words().stream()
                .allMatch(word -> meansTheSame(word, subject.script().source(word)))
        ? "& " + subject.script().text().strip()
        : null;
  }

  /**
   * Whether it starts the same program with the same arguments as bash is meant to: one program of
   * Windows, with words and {@code ${CLAUDE_...}} placeholders only.
   */
  public static boolean runsAsMeant(Subject subject) {
    Command command = subject.script().sole();
    // Codex drops a hook's args, and puts its folders in as text, where an unquoted one splits.
    boolean isCodex = subject.files().plugin().origin() == Plugin.Origin.CODEX;
    if (isCodex
        && (subject.launch().isExecForm()
            || subject.script().text().replaceAll("\"[^\"]*\"", "").contains("$"))) {
      return false;
    }
    if (command == null
        || command.words().isEmpty()
        || !command.assignments().isEmpty()
        || !command.redirects().isEmpty()) {
      return false;
    }
    for (Word word : command.words()) {
      if (!meansTheSame(word, subject.script().source(word))) {
        return false;
      }
    }
    String program = subject.script().source(command.words().get(0));
    if (losesItsQuotes(subject, command)) {
      return false;
    }
    Machine machine = subject.machine();
    if (program.startsWith(":\\", 1)) {
      return true;
    }
    return Quoting.isPlain(program)
        && !Invocation.isShell(program)
        && (Invocation.isPython(program)
            ? machine.runsToday(program)
            : machine.tool(program).startsWithoutShell() || machine.hasBatchFile(program));
  }

  private static boolean meansTheSame(Word word, String source) {
    for (Part part : word.parts()) {
      if (part instanceof Part.Literal literal
          ? literal.text().contains("$") || literal.text().contains("\"")
          : !isPlaceholder(part)) {
        return false;
      }
    }
    // PowerShell ends an argument at the quote in "a"/b, and expands no pattern.
    boolean quoted = source.startsWith("\"") || source.startsWith("'");
    return quoted
        ? source.indexOf(source.charAt(0), 1) == source.length() - 1
        : !source.contains("*") && !source.startsWith("~");
  }

  /** Claude Code translates the exact form {@code ${NAME}}, and no other. */
  private static boolean isPlaceholder(Part part) {
    return part instanceof Part.Parameter variable
        && (PathVariables.PLACEHOLDERS.contains(variable.name())
            || PathVariables.OF_CODEX.contains(variable.name()))
        && part.end() - part.start() == variable.name().length() + "${}".length();
  }

  /**
   * Without {@code call}, cmd.exe strips the quotes from a batch file's path that has parentheses.
   */
  private static boolean losesItsQuotes(Subject subject, Command command) {
    List<Word> words = command.words();
    boolean special =
        Texts.containsAny(
            subject.files().plugin().root().toString(), List.of("(", ")", "&", "@", "^"));
    for (int i = 2;
        special
            && Invocation.programName(command.name()).equalsIgnoreCase("cmd")
            && i < words.size();
        i++) {
      if (words.get(i - 1).leadingText().equalsIgnoreCase("/c")
          && Language.byExtension(words.get(i).trailingText()) == Language.BATCH) {
        return true;
      }
    }
    return false;
  }
}
