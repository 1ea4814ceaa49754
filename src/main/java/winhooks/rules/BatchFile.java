package winhooks.rules;

import java.util.List;
import winhooks.scripts.Call;
import winhooks.scripts.Language;
import winhooks.scripts.Subject;

final class BatchFile extends Rule {
  BatchFile() {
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
