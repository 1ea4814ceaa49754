package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class CmdSwitch extends Rule {
  private static final List<String> TAKE_SWITCHES =
      List.of("cmd", "taskkill", "tasklist", "findstr", "reg", "robocopy", "xcopy", "schtasks");

  public CmdSwitch() {
    super(
        RuleText.named("cmd-switch")
            .withSymptom(
                "The hook prints cmd.exe's banner and prompt, or hangs, and its command never"
                    + " runs.")
            .withCause("Git Bash takes /c for a path and hands C:/ to cmd.exe.")
            .withRepair("The switch is doubled to //c, which Git Bash passes on as /c."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    // Only Git Bash converts arguments, and exec form has no shell to do it.
    if (!subject.machine().isWindows()
        || subject.launch().isExecForm()
        || turnsConversionOff(subject)) {
      return List.of();
    }
    List<@Nullable Edit> edits = new ArrayList<>();
    for (Call call : subject.reach().calls()) {
      String name = call.invocation().name().toLowerCase(Locale.ROOT);
      if (call.isInCommand() && TAKE_SWITCHES.contains(name)) {
        switches(call, name.equals("cmd"), edits);
      }
    }
    return rewriting("Git Bash turns a switch such as /c into a path", edits);
  }

  private static boolean turnsConversionOff(Subject subject) {
    String text = subject.script().text();
    return text.contains("MSYS_NO_PATHCONV=") || text.contains("MSYS2_ARG_CONV_EXCL=");
  }

  private static void switches(Call call, boolean cmd, List<@Nullable Edit> edits) {
    boolean afterSwitch = false;
    for (Word word : call.invocation().arguments()) {
      String text = word.literal();
      if (text != null && text.matches(cmd ? "/[A-Za-z](:\\w+)?" : "/[A-Za-z]{1,4}(:\\w+)?")) {
        edits.add(call.level().replace(word.start(), word.end(), "/" + text));
        afterSwitch = cmd && text.equalsIgnoreCase("/c");
        continue;
      }
      // Without call, cmd.exe strips the quotes from a path that has parentheses.
      if (afterSwitch
          && Language.byExtension(word.trailingText()) == Language.BATCH
          && !word.leadingText().matches("(?s)[^/\\\\]* .*")) {
        edits.add(call.level().prefix(word, "call "));
      }
      afterSwitch = false;
    }
  }
}
