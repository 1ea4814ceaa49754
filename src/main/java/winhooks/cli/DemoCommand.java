package winhooks.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;
import winhooks.patch.EntryPlan;
import winhooks.report.JsonReport;
import winhooks.rules.Finding;
import winhooks.run.Demo;
import winhooks.run.Outcome;
import winhooks.run.Progress;
import winhooks.run.Report;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;

@Command(
    name = "demo",
    description =
        "On any OS, in a throwaway profile: run broken hooks, repair them, run them again.")
final class DemoCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Override
  public Integer call() throws IOException, BadFile {
    Path bash = app.run(Progress.NONE).machine().bash().program();
    if (bash == null) {
      app.err.paragraph(
          0, "win-hooks: the demo needs bash. On Windows, run: winget install Git.Git");
      return 1;
    }
    Demo demo = Demo.run(app.host, bash);
    List<Demo.Attempt> before = demo.before();
    List<Demo.Attempt> after = demo.after();
    if (app.json) {
      app.out.raw(
          JsonReport.of(
              "demo", new JsonFields().with("before", json(before)).with("after", json(after))));
    } else {
      print("Five plugins of a user called Ann Lee, before", before);
      app.out.blank();
      repairs(demo.repairs());
      app.out.blank();
      print("After", after);
    }
    return after.stream().allMatch(attempt -> attempt.status() == 0) ? 0 : 1;
  }

  private void repairs(Report report) {
    app.out.heading("Repairs");
    for (Outcome outcome : report.outcomes()) {
      for (EntryPlan hook : outcome.plan().entries()) {
        Finding finding = hook.findings().get(0);
        app.out.labelled(
            2, outcome.plugin().name(), 15, finding.reason() + " [" + finding.rule().id() + "]");
      }
    }
  }

  private void print(String heading, List<Demo.Attempt> attempts) {
    app.out.heading(heading);
    for (Demo.Attempt attempt : attempts) {
      app.out.labelled(
          2, attempt.plugin(), 15, "exit " + attempt.status() + ": " + attempt.output());
    }
  }

  private static List<?> json(List<Demo.Attempt> attempts) {
    return attempts.stream()
        .map(
            one ->
                new JsonFields()
                    .with("plugin", one.plugin())
                    .with("command", one.command())
                    .with("exitCode", one.status())
                    .with("output", one.output()))
        .toList();
  }
}
