package winhooks.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;
import winhooks.report.SelfTestReport;
import winhooks.run.Progress;
import winhooks.text.BadFile;

@Command(
    name = "self-test",
    description = "Run our own probes through real wrappers. The report is safe to paste.")
final class SelfTestCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Override
  public Integer call() throws BadFile, IOException {
    if (app.hasNothingToDo("self-test")) {
      return 0;
    }
    SelfTestReport report =
        new SelfTestReport(app.run(Progress.NONE).selfTest(), WinHooks.Version.number());
    if (app.json) {
      app.out.raw(report.json());
    } else {
      report.print(app.out);
    }
    return report.problems().isEmpty() ? 0 : 1;
  }
}
