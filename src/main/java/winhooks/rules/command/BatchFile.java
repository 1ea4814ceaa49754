package winhooks.rules.command;

import java.util.List;
import winhooks.reach.Call;
import winhooks.reach.Language;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;

public final class BatchFile extends Rule {
  public BatchFile() {
    super(
        RuleText.named("batch-file")
            .withSymptom("None.")
            .withCause("The hook runs a .cmd or .bat file, which is made for Windows.")
            .withRepair("None is needed."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    for (Call call : subject.reach().calls()) {
      String program = call.invocation().program().trailingText();
      if (call.isInCommand()
          && !subject.launch().isExecForm()
          && Language.byExtension(program) == Language.BATCH) {
        return List.of(found(Finding.Kind.COMPATIBLE, "it runs a batch file"));
      }
    }
    return List.of();
  }
}
