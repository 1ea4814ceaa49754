package winhooks.rules;

import java.util.List;
import winhooks.command.Call;
import winhooks.command.Language;
import winhooks.command.Subject;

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
