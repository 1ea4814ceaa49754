package winhooks.lint.bash;

import java.util.List;
import winhooks.command.Fallbacks;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.lint.code.ScriptRule;
import winhooks.lint.code.Scripts;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

public final class SymlinkCopy extends ScriptRule {
  public SymlinkCopy() {
    super(
        RuleText.named("symlink-copy")
            .withSymptom("A file that should follow its source stays as it was.")
            .withCause("Git Bash's ln -s makes a copy.")
            .withRepair(
                "Only the plugin's author can mend this, by copying again or by reading the source"
                    + " in place."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    Subject subject = scripts.subject();
    Reach reach = subject.reach();
    if (reach.shellHas("winsymlinks")) {
      return List.of();
    }
    return reach.callsOf("ln").stream()
        .filter(
            call ->
                reach.guards().mayRun(call)
                    && call.invocation().arguments().stream()
                        .anyMatch(
                            word -> word.leadingText().matches("-[a-zA-Z]*s[a-zA-Z]*|--symbolic"))
                    && !Fallbacks.follows(call))
        .limit(1)
        .map(
            call ->
                needsUser("ln -s makes a copy in Git Bash")
                    .at(call.place())
                    .askAuthor(
                        "Copy the file at each start, or store its path in" + " place of a link."))
        .toList();
  }
}
