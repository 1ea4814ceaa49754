package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.Subject;
import winhooks.shell.Command;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class NulRedirect extends Rule {
  public NulRedirect() {
    super(
        RuleText.named("nul-redirect")
            .withSymptom("A file named NUL appears in the project, and Explorer cannot delete it.")
            .withCause("To Git Bash, NUL is an ordinary file name.")
            .withRepair("The redirection goes to /dev/null."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public boolean editsPortably() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<@Nullable Edit> edits = new ArrayList<>();
    for (ShellLevel level : subject.levels()) {
      for (Command command : level.script().commands()) {
        for (Word target : command.files()) {
          String name = target.literal();
          if ("nul".equalsIgnoreCase(name) || "nul:".equalsIgnoreCase(name)) {
            edits.add(level.replace(target.start(), target.end(), "/dev/null"));
          }
        }
      }
    }
    return rewriting("it redirects to NUL, which Git Bash takes for a file", edits);
  }
}
