package winhooks.rules.command;

import java.util.List;
import winhooks.reach.Call;
import winhooks.reach.Language;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;

public final class BatchFile extends Rule {
  public BatchFile() {
    super(
        "batch-file",
        "None.",
        "The hook runs a .cmd or .bat file, which is made for Windows.",
        "None is needed.");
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
