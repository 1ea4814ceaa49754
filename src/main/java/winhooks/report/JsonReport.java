package winhooks.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Server;
import winhooks.files.Change;
import winhooks.machine.Machine;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.run.MachineFacts;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.State;
import winhooks.text.JsonText;
import winhooks.text.Place;
import winhooks.text.Position;

/** Reports for programs. Within a version, fields are only ever added. */
public final class JsonReport {
  private static final int VERSION = 1;

  private JsonReport() {}

  /** One document, from alternating keys and values. */
  public static String of(String command, @Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> root = JsonText.object("version", VERSION, "command", command);
    root.putAll(JsonText.object(keysAndValues));
    return JsonText.pretty(root);
  }

  public static String scan(
      String command, boolean dryRun, Report report, @Nullable MachineFacts facts) {
    return of(
        command,
        "applies",
        true,
        "dryRun",
        dryRun,
        "problems",
        report.problems(),
        "machine",
        facts == null ? null : machine(facts),
        "findings",
        findings(report.findings()),
        "plugins",
        report.outcomes().stream().map(JsonReport::plugin).toList());
  }

  private static Object machine(MachineFacts facts) {
    Machine.Python python = facts.python();
    List<Object> runs = new ArrayList<>();
    for (State.Run run : facts.runs()) {
      runs.add(
          JsonText.object(
              "time",
              Instant.ofEpochSecond(run.epochSeconds()),
              "trigger",
              run.trigger(),
              "changed",
              run.changed(),
              "problems",
              run.problems()));
    }
    return JsonText.object(
        "gitBash",
            JsonText.object(
                "path", facts.bash().program(), "foundByClaude", facts.bash().foundByClaude()),
        "python",
            python == null
                ? null
                : JsonText.object(
                    "path",
                    python.program(),
                    "version",
                    python.version(),
                    "python3",
                    facts.python3(),
                    "utf8",
                    python.utf8()),
        "node", facts.node().file(),
        "jq", facts.jq().file(),
        "java", JsonText.object("path", facts.java(), "version", MachineFacts.javaVersion()),
        "runs", runs,
        "lastQuietStart",
            facts.lastQuietStart() == 0 ? null : Instant.ofEpochSecond(facts.lastQuietStart()));
  }

  private static Object plugin(Outcome outcome) {
    return JsonText.object(
        "id",
        outcome.plugin().id(),
        "root",
        outcome.plugin().root(),
        "origin",
        id(outcome.plugin().origin()),
        "enabled",
        outcome.enabled(),
        "verdict",
        id(outcome.verdict()),
        "written",
        outcome.written(),
        "changes",
        changes(outcome.plan().changes()),
        "findings",
        findings(outcome.fileFindings()),
        "hooks",
        entries(outcome, Handler.class),
        "servers",
        entries(outcome, Server.class));
  }

  private static List<?> entries(Outcome outcome, Class<? extends Entry> kind) {
    return outcome.plan().entries().stream()
        .filter(plan -> kind.isInstance(plan.entry()))
        .map(plan -> entry(outcome, plan))
        .toList();
  }

  private static Object entry(Outcome outcome, EntryPlan plan) {
    Map<String, @Nullable Object> fields = JsonText.object();
    if (plan.entry() instanceof Handler handler) {
      fields.putAll(JsonText.object("event", handler.event(), "matcher", handler.matcher()));
    } else if (plan.entry() instanceof Server server) {
      fields.putAll(JsonText.object("name", server.name(), "protocol", id(server.protocol())));
    }
    Launch launch = plan.entry().launch();
    Position at = plan.place().position();
    fields.putAll(
        JsonText.object(
            "file",
            plan.place().file(),
            "line",
            at.line(),
            "column",
            at.column(),
            "command",
            launch.command()));
    // A server's arguments may be secrets, and a report may end up in a prompt or a bug report.
    if (plan.entry() instanceof Handler) {
      fields.putAll(
          JsonText.object(
              "args", launch.isExecForm() ? launch.arguments() : null, "runs", plan.runs()));
    }
    fields.putAll(
        JsonText.object(
            "verdict", id(outcome.verdict(plan)), "findings", findings(plan.findings())));
    return fields;
  }

  static List<Object> changes(List<Change> changes) {
    List<Object> all = new ArrayList<>();
    for (Change change : changes) {
      if (change.role() != Change.Role.FOLDER) {
        all.add(
            JsonText.object(
                "file",
                change.file(),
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
          JsonText.object(
              "rule", finding.rule().id(),
              "kind", id(finding.kind()),
              "reason", finding.reason(),
              "command", finding.command(),
              "remedy", finding.remedy(),
              "file", place == null ? null : place.file(),
              "line", place == null ? null : place.position().line(),
              "column", place == null ? null : place.position().column()));
    }
    return all;
  }

  private static String id(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
