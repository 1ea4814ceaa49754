package winhooks.rules;

import java.util.List;

final class BatchFile extends Rule {
  BatchFile() {
    super(
        "batch-file",
        "None.",
        "The hook runs a .cmd or .bat file, which is made for Windows.",
        "None is needed.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    for (Call call : hook.reach().calls) {
      String program = call.invocation().program().trailingText();
      if (call.isInCommand()
          && !hook.handler.isExecForm()
          && ScriptFile.byExtension(program) == ScriptFile.Language.BATCH) {
        return List.of(found(Finding.Kind.COMPATIBLE, "it runs a batch file"));
      }
    }
    return List.of();
  }
}
