package winhooks.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.run.MachineFacts;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.Verdict;
import winhooks.text.Secrets;

/** {@code status} and {@code fix} for people. */
public final class TextReport {
  private static final int WIDEST_NAME = 44;

  private final Terminal out;
  private final Report report;
  private final boolean verbose;

  public TextReport(Terminal out, Report report, boolean verbose) {
    this.out = out;
    this.report = report;
    this.verbose = verbose;
  }

  public void status(MachineFacts facts) {
    MachineText.print(out, facts, verbose);
    out.blank();
    out.heading("Plugins");
    plugins(report.outcomes(), report.ignored().isEmpty() ? "None is installed." : "", false);
    ignored();
    remaining(true);
  }

  private void ignored() {
    if (!report.ignored().isEmpty()) {
      out.marked(Terminal.Tone.QUIET, "ignored", 7, String.join(", ", report.ignored()));
    }
  }

  public void fix(boolean dryRun) {
    List<Outcome> touched = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      if (dryRun ? outcome.isToBeWritten() : outcome.written()) {
        touched.add(outcome);
      }
    }
    if (touched.isEmpty()) {
      out.paragraph(0, "Nothing " + (dryRun ? "would be" : "was") + " changed.");
    } else {
      out.heading(dryRun ? "Would change" : "Changed");
      plugins(touched, "", dryRun);
    }
    ignored();
    if (dryRun && verbose) {
      touched.forEach(outcome -> Diff.print(out, outcome));
    }
    remaining(!dryRun);
    if (!dryRun && !touched.isEmpty()) {
      out.paragraph(0, "Run /reload-plugins to apply the changes to an open session.");
    }
  }

  private void plugins(List<Outcome> outcomes, String none, boolean withChanges) {
    int width = 0;
    for (Outcome outcome : outcomes) {
      int own = Terminal.width(outcome.label(outcomes));
      width = own <= WIDEST_NAME ? Math.max(width, own) : width;
    }
    for (Outcome outcome : outcomes) {
      out.marked(tone(outcome), outcome.label(outcomes), width, summary(outcome));
      for (EntryPlan hook : outcome.plan().entries()) {
        if (verbose) {
          entry(outcome, hook);
        } else if (withChanges && hook.pending()) {
          change(outcome, hook);
        }
      }
    }
    if (outcomes.isEmpty() && !none.isEmpty()) {
      out.paragraph(2, none);
    }
  }

  private static Terminal.Tone tone(Outcome outcome) {
    if (!outcome.enabled() || (outcome.plan().entries().isEmpty() && !outcome.hasProblem())) {
      return Terminal.Tone.QUIET;
    }
    return switch (outcome.verdict()) {
      case COMPATIBLE, PATCHED -> Terminal.Tone.GOOD;
      case INCOMPATIBLE -> Terminal.Tone.WARNING;
      case NEEDS_YOU -> Terminal.Tone.BAD;
    };
  }

  private static String summary(Outcome outcome) {
    if (!outcome.enabled()) {
      return "disabled";
    }
    List<String> parts = new ArrayList<>();
    for (Verdict verdict :
        List.of(Verdict.NEEDS_YOU, Verdict.INCOMPATIBLE, Verdict.PATCHED, Verdict.COMPATIBLE)) {
      List<EntryPlan> alike =
          outcome.plan().entries().stream()
              .filter(entry -> outcome.verdict(entry) == verdict)
              .toList();
      long servers = alike.stream().filter(entry -> entry.entry() instanceof Server).count();
      long scripts = alike.stream().filter(entry -> entry.entry() instanceof Task).count();
      String label =
          verdict == Verdict.NEEDS_YOU && alike.size() > 1 ? "need you" : verdict.label();
      if (!alike.isEmpty()) {
        parts.add(Words.entries(alike.size() - servers - scripts, servers, scripts) + " " + label);
      }
    }
    for (Finding finding : outcome.fileFindings()) {
      parts.add(finding.rule().id());
    }
    return parts.isEmpty() ? "no hooks" : String.join(", ", new LinkedHashSet<>(parts));
  }

  private static String title(Outcome outcome, EntryPlan plan) {
    String title = "script";
    if (plan.entry() instanceof Handler handler) {
      title = (handler.event() + " " + handler.matcher()).strip();
    } else if (plan.entry() instanceof Server server) {
      title = server.protocol() + " server " + server.name();
    }
    return title + ", " + Words.place(plan.place(), outcome.plugin().root()) + ": ";
  }

  /** One line: the rules whose repairs it would get. */
  private void change(Outcome outcome, EntryPlan plan) {
    List<String> rules =
        plan.findings().stream()
            .filter(
                finding ->
                    !finding.repairs().isEmpty() || finding.kind() == Finding.Kind.REPAIRABLE)
            .map(finding -> finding.rule().id())
            .distinct()
            .toList();
    out.verbatim(
        " ".repeat(9)
            + title(outcome, plan)
            + (rules.isEmpty() ? "brought up to date" : Words.list(rules, 3)));
  }

  private void entry(Outcome outcome, EntryPlan plan) {
    out.paragraph(9, title(outcome, plan) + outcome.verdict(plan).label());
    for (Finding finding : plan.findings()) {
      out.labelled(11, "rule", 8, finding.rule().id() + ": " + finding.reason());
    }
    // A server's arguments may be secrets.
    Launch launch = plan.entry().launch();
    String runs = plan.entry() instanceof Server ? null : plan.runs();
    out.labelled(
        11,
        runs == null ? "runs" : "before",
        8,
        Secrets.mask(plan.entry() instanceof Server ? launch.command() : launch.display()));
    if (runs != null) {
      out.labelled(11, "after", 8, Secrets.mask(runs));
    }
  }

  private void remaining(boolean withRepairable) {
    Set<String> commands = new LinkedHashSet<>();
    List<Cause> repairable = withRepairable ? Cause.of(report, Finding.Kind.REPAIRABLE) : List.of();
    for (Outcome outcome : report.outcomes()) {
      if (outcome.enabled() && outcome.isToBeWritten()) {
        commands.add(
            "/win-hooks:fix"
                + (outcome.plugin().origin().isSettings() && outcome.plan().editsADeclaration()
                    ? " --settings"
                    : ""));
      }
    }
    causes("Can be repaired", repairable, commands);
    causes("Needs you", Cause.of(report, Finding.Kind.NEEDS_USER), commands);
    causes("Advice", Cause.of(report, Finding.Kind.ADVICE), commands);
    out.blank();
    if (!commands.isEmpty()) {
      out.heading("Commands to run");
      for (String command : commands) {
        out.verbatim("  " + command);
      }
      out.blank();
    }
    int problems = report.problems();
    out.paragraph(
        0,
        problems == 0
            ? "No problems are left."
            : "Problems are left. /win-hooks:explain describes each [rule], and /win-hooks:ignore"
                + " silences one.");
  }

  private void causes(String heading, List<Cause> causes, Set<String> commands) {
    if (!causes.isEmpty()) {
      out.blank();
      out.heading(heading);
    }
    for (Cause cause : causes) {
      Finding finding = cause.finding();
      out.paragraph(
          2,
          (cause.plugins().isEmpty() ? finding.reason() : finding.headline())
              + " ["
              + finding.rule().id()
              + "]");
      out.paragraph(6, concerned(cause));
      if (finding.remedy() != null && finding.kind() != Finding.Kind.REPAIRABLE) {
        out.paragraph(6, finding.remedy());
      }
      commands.addAll(cause.commands());
    }
  }

  private String concerned(Cause cause) {
    Finding finding = cause.finding();
    if (cause.plugins().isEmpty()) {
      return finding.place() == null ? "this machine" : Words.place(finding.place(), null);
    }
    List<String> names = new ArrayList<>();
    for (Cause.Case one : cause.plugins().values()) {
      Set<String> notes = new LinkedHashSet<>();
      for (Finding own : one.findings()) {
        if (own.place() != null && own.kind() != Finding.Kind.REPAIRABLE) {
          notes.add(Words.place(own.place(), one.plugin().root()));
        }
        if (own.detail() != null) {
          notes.add(own.detail());
        }
      }
      if (one.guardIsOff()) {
        notes.add("its guard is off");
      }
      names.add(
          one.plugin().name() + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")"));
    }
    return Words.list(names, verbose || finding.needsUser() ? names.size() : 6);
  }
}
