package winhooks.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.run.MachineFacts;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.Verdict;
import winhooks.text.Place;
import winhooks.text.Secrets;
import winhooks.world.Answers;
import winhooks.world.PathSpelling;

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
    plugins(
        ofClient(report.outcomes(), false),
        report.ignored().isEmpty() ? "None is installed." : "",
        false);
    ignored();
    underCodex(report.outcomes(), "Codex", false);
    remaining(true);
  }

  private static List<Outcome> ofClient(List<Outcome> outcomes, boolean codex) {
    return outcomes.stream().filter(outcome -> outcome.isOfCodex() == codex).toList();
  }

  private void underCodex(List<Outcome> outcomes, String heading, boolean withChanges) {
    if (!ofClient(outcomes, true).isEmpty()) {
      out.blank();
      out.heading(heading);
      plugins(ofClient(outcomes, true), "", withChanges);
    }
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
    } else if (!ofClient(touched, false).isEmpty()) {
      out.heading(dryRun ? "Would change" : "Changed");
      plugins(ofClient(touched, false), "", dryRun);
    }
    underCodex(touched, dryRun ? "Would change in Codex" : "Changed in Codex", dryRun);
    ignored();
    if (dryRun && verbose) {
      touched.forEach(outcome -> Diff.print(out, outcome));
    }
    remaining(!dryRun);
    if (!dryRun && !ofClient(touched, false).isEmpty()) {
      out.paragraph(0, "Run /reload-plugins to apply the changes to an open session.");
    }
    for (Outcome outcome : dryRun ? List.<Outcome>of() : ofClient(touched, true)) {
      Finding waiting =
          outcome.fileFindings().stream()
              .filter(one -> one.rule().equals(Rules.CODEX_APPROVAL))
              .findFirst()
              .orElse(null);
      out.paragraph(
          0,
          outcome.plugin().name()
              + ": "
              + (waiting == null ? "its hooks are off until you restart Codex" : waiting.reason())
              + ".");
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
      if (verbose) {
        answers(outcome);
      }
      Set<String> said = new HashSet<>();
      for (EntryPlan hook : outcome.plan().entries()) {
        // A skill's script that needs nothing is only counted.
        if (verbose
            && (!(hook.entry() instanceof Task)
                || hook.findings().stream()
                    .anyMatch(one -> one.kind() != Finding.Kind.COMPATIBLE))) {
          entry(outcome, hook, said);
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
      String label =
          verdict == Verdict.NEEDS_YOU && alike.size() > 1 ? "need you" : verdict.label();
      if (!alike.isEmpty()) {
        parts.add(Words.entries(alike) + " " + label);
      }
    }
    for (Finding finding : outcome.fileFindings()) {
      if (finding.needsUser()) {
        parts.add(finding.rule().id());
      }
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

  /** The three questions, each with the line that decided it. */
  private void answers(Outcome outcome) {
    Answers answers = outcome.plan().answers();
    if (answers.variables().containsKey("WIN_HOOKS_SPELLING")
        && outcome.plan().entries().stream().anyMatch(entry -> entry.runs() != null)) {
      Function<@Nullable Place, String> answer =
          line -> line == null ? "no" : "yes (" + Words.place(line, outcome.plugin().root()) + ")";
      out.paragraph(
          9,
          "tests for Windows: "
              + answer.apply(
                  answers.spelling() == PathSpelling.WINDOWS ? answers.spellingLine() : null)
              + "; needs /c/a: "
              + answer.apply(
                  answers.spelling() == PathSpelling.POSIX ? answers.spellingLine() : null)
              + "; lists its own folder: "
              + answer.apply(answers.listingLine()));
    }
  }

  /** A reason is spelled out for the first of a plugin's hooks that has it. */
  private void entry(Outcome outcome, EntryPlan plan, Set<String> said) {
    out.paragraph(9, title(outcome, plan) + outcome.verdict(plan).label());
    Set<String> again = new LinkedHashSet<>();
    for (Finding finding : plan.findings()) {
      if (said.add(finding.cause())) {
        out.labelled(11, "rule", 8, finding.rule().id() + ": " + finding.reason());
      } else {
        again.add(finding.rule().id());
      }
    }
    if (!again.isEmpty()) {
      out.labelled(11, "rules", 8, String.join(", ", again));
    }
    // A server's arguments may be secrets.
    Launch launch = plan.entry().launch();
    String runs = plan.entry() instanceof Server ? null : plan.runs();
    out.labelled(
        11,
        runs == null || runs.equals(launch.display()) ? "runs" : "before",
        8,
        Secrets.mask(plan.entry() instanceof Server ? launch.command() : launch.display()));
    if (runs != null && !runs.equals(launch.display())) {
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
    List<Cause> needed = new ArrayList<>(Cause.of(report, Finding.Kind.NEEDS_USER));
    List<Cause> forAuthors =
        needed.stream()
            .filter(cause -> !verbose && cause.finding().forAuthor() && cause.commands().isEmpty())
            .toList();
    needed.removeAll(forAuthors);
    causes("Needs you", needed, commands);
    forAuthors(forAuthors);
    // Advice about the machine, or with something to run, is the user's. The rest waits for
    // --verbose.
    causes(
        "Advice",
        Cause.of(report, Finding.Kind.ADVICE).stream()
            .filter(
                cause ->
                    verbose
                        || cause.plugins().isEmpty()
                        || !cause.commands().isEmpty()
                        || cause.finding().rule().equals(Rules.POWERSHELL_MATCHER))
            .toList(),
        commands);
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

  /** One line for each plugin. */
  private void forAuthors(List<Cause> causes) {
    Map<String, Set<String>> byPlugin = new LinkedHashMap<>();
    for (Cause cause : causes) {
      for (Cause.Case one : cause.plugins().values()) {
        Place place = one.findings().get(0).place();
        byPlugin
            .computeIfAbsent(one.plugin().name(), name -> new LinkedHashSet<>())
            .add(
                (place == null ? "" : Words.place(place, one.plugin().root()) + " ")
                    + "["
                    + cause.finding().rule().id()
                    + "]"
                    + (one.guardIsOff() ? " (its guard is off)" : ""));
      }
    }
    if (!byPlugin.isEmpty()) {
      out.blank();
      out.heading("Only their authors can mend (--verbose says how)");
    }
    byPlugin.forEach(
        (plugin, faults) -> out.paragraph(2, plugin + ": " + Words.list(List.copyOf(faults), 3)));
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
        out.paragraph(6, String.valueOf(finding.remedyForUser()));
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
          one.plugin().name()
              + (one.plugin().origin() == Plugin.Origin.CODEX ? " in Codex" : "")
              + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")"));
    }
    return Words.list(names, verbose || finding.needsUser() ? names.size() : 6);
  }
}
