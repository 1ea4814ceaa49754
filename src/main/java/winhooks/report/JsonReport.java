package winhooks.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.files.Change;
import winhooks.machine.Machine;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.run.MachineFacts;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.State;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Place;
import winhooks.text.Position;
import winhooks.text.Secrets;

/** Reports for programs. Within a version, fields are only ever added. */
public final class JsonReport {
  private static final int VERSION = 1;

  private JsonReport() {}

  /** One document. */
  public static String of(String command, JsonFields fields) {
    return JsonText.pretty(
        new JsonFields().with("version", VERSION).with("command", command).withAll(fields));
  }

  public static String scan(
      String command, boolean dryRun, Report report, @Nullable MachineFacts facts) {
    return of(
        command,
        new JsonFields()
            .with("applies", true)
            .with("dryRun", dryRun)
            .with("problems", report.problems())
            .with("machine", facts == null ? null : machine(facts))
            .with("findings", findings(report.findings()))
            .with("ignored", report.ignored())
            .with(
                "plugins",
                report.outcomes().stream()
                    .filter(one -> !one.isOfCodex())
                    .map(JsonReport::plugin)
                    .toList())
            .with(
                "codex",
                report.outcomes().stream()
                    .filter(Outcome::isOfCodex)
                    .map(JsonReport::plugin)
                    .toList()));
  }

  private static Object machine(MachineFacts facts) {
    Machine.Python python = facts.python();
    List<Object> runs = new ArrayList<>();
    for (State.Run run : facts.runs()) {
      runs.add(
          new JsonFields()
              .with("time", Instant.ofEpochSecond(run.epochSeconds()))
              .with("trigger", run.trigger())
              .with("changed", run.changed())
              .with("problems", run.problems()));
    }
    return new JsonFields()
        .with(
            "gitBash",
            new JsonFields()
                .with("path", facts.bash().program())
                .with("foundByClaude", facts.bash().foundByClaude()))
        .with(
            "python",
            python == null
                ? null
                : new JsonFields()
                    .with("path", python.program())
                    .with("version", python.version())
                    .with("python3", facts.python3())
                    .with("utf8", python.utf8()))
        .with("node", facts.node().file())
        .with("jq", facts.jq().file())
        .with(
            "java",
            new JsonFields().with("path", facts.java()).with("version", MachineFacts.javaVersion()))
        .with("runs", runs)
        .with(
            "lastQuietStart",
            facts.lastQuietStart() == 0 ? null : Instant.ofEpochSecond(facts.lastQuietStart()));
  }

  private static Object plugin(Outcome outcome) {
    return new JsonFields()
        .with("id", outcome.plugin().id())
        .with("root", outcome.plugin().root())
        .with("origin", id(outcome.plugin().origin()))
        .with("enabled", outcome.enabled())
        .with("verdict", id(outcome.verdict()))
        .with("written", outcome.written())
        .with("changes", changes(outcome.plan().changes()))
        .with("findings", findings(outcome.fileFindings()))
        .with("hooks", entries(outcome, Handler.class))
        .with("servers", entries(outcome, Server.class))
        .with("scripts", entries(outcome, Task.class));
  }

  private static List<?> entries(Outcome outcome, Class<? extends Entry> kind) {
    return outcome.plan().entries().stream()
        .filter(plan -> kind.isInstance(plan.entry()))
        .map(plan -> entry(outcome, plan))
        .toList();
  }

  private static Object entry(Outcome outcome, EntryPlan plan) {
    JsonFields fields = new JsonFields();
    if (plan.entry() instanceof Handler handler) {
      fields.with("event", handler.event()).with("matcher", handler.matcher());
    } else if (plan.entry() instanceof Server server) {
      fields.with("name", server.name()).with("protocol", id(server.protocol()));
    } else if (plan.entry() instanceof Task task) {
      fields.with("kind", id(task.kind()));
    }
    Launch launch = plan.entry().launch();
    Position at = plan.place().position();
    fields
        .with("file", plan.place().file())
        .with("line", at.line())
        .with("column", at.column())
        .with("command", Secrets.mask(launch.command()));
    // A server's arguments may be secrets, and a report may end up in a prompt or a bug report.
    if (plan.entry() instanceof Handler) {
      String runs = plan.runs();
      fields
          .with("args", launch.isExecForm() ? Secrets.mask(launch.arguments()) : null)
          .with("runs", runs == null ? null : Secrets.mask(runs));
    }
    return fields
        .with("verdict", id(outcome.verdict(plan)))
        .with("findings", findings(plan.findings()));
  }

  static List<Object> changes(List<Change> changes) {
    List<Object> all = new ArrayList<>();
    for (Change change : changes) {
      if (change.role() != Change.Role.FOLDER) {
        all.add(
            new JsonFields()
                .with("file", change.file())
                .with(
                    "action",
                    change.after() == null
                        ? "delete"
                        : change.before() == null ? "create" : "replace"));
      }
    }
    return all;
  }

  static List<Object> findings(List<Finding> findings) {
    List<Object> all = new ArrayList<>();
    for (Finding finding : findings) {
      Place place = finding.place();
      all.add(
          new JsonFields()
              .with("rule", finding.rule().id())
              .with("kind", id(finding.kind()))
              .with("reason", finding.reason())
              .with("command", finding.command())
              .with("remedy", finding.remedyForUser())
              .with("file", place == null ? null : place.file())
              .with("line", place == null ? null : place.position().line())
              .with("column", place == null ? null : place.position().column()));
    }
    return all;
  }

  static String id(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
