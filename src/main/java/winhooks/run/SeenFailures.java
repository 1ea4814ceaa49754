package winhooks.run;

import winhooks.diagnosis.Rules;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Transcripts;
import winhooks.files.Disk;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;

/** Adds to a report the failures that Claude Code has logged for each hook as it stands now. */
final class SeenFailures {
  private static final int LONGEST_LINE = 200;
  private static final Pattern TERMINAL_CODES =
      Pattern.compile("\u001b\\[[0-9;?]*[A-Za-z]|[\\p{Cc}\\p{Cf}&&[^\\n]]");
  private static final Pattern NAMES_AN_ERROR =
      Pattern.compile("^[\\w.]*(Error|Exception)\\b|not found|No such file|fatal:");

  /**
   * Claude Code's own preface, Git Bash's warning at start-up, and the frame around a Node error.
   */
  private static final Pattern NOISE =
      Pattern.compile(
          "^(Failed with non-blocking status code: *|.*FAST_CWD.*|Node\\.js v.*|at .*|[\\^~{}]+$)");

  private record Hook(Plugin plugin, EntryPlan plan) {}

  private SeenFailures() {}

  static Report addTo(Report report, List<Transcripts.Failure> failures) {
    IdentityHashMap<EntryPlan, List<Transcripts.Failure>> byHook = new IdentityHashMap<>();
    Set<EntryPlan> uncertain = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Transcripts.Failure failure : failures) {
      List<Hook> suspects = suspects(report, failure);
      for (Hook hook : suspects) {
        byHook.computeIfAbsent(hook.plan, plan -> new ArrayList<>()).add(failure);
        if (suspects.stream().anyMatch(other -> !other.plugin.id().equals(hook.plugin.id()))) {
          uncertain.add(hook.plan);
        }
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      Plan plan = outcome.plan();
      List<EntryPlan> entries =
          plan.entries().stream()
              .map(
                  entry ->
                      byHook.containsKey(entry)
                          ? entry.with(finding(byHook.get(entry), uncertain.contains(entry)))
                          : entry)
              .toList();
      outcomes.add(
          new Outcome(
              new Plan(plan.plugin(), entries, plan.findings(), plan.files(), plan.usesJar()),
              outcome.enabled(),
              outcome.written(),
              outcome.obstacles()));
    }
    return new Report(outcomes, report.findings(), report.postponed());
  }

  /**
   * The log has no plugin id. Where plugins share a command, a folder in stderr may tell which
   * failed.
   */
  private static List<Hook> suspects(Report report, Transcripts.Failure failure) {
    List<Hook> alike = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      for (EntryPlan entry : outcome.enabled() ? outcome.plan().entries() : List.<EntryPlan>of()) {
        if (entry.entry() instanceof Handler handler
            && handler.event().equals(failure.event())
            && isCommandOf(entry.declared(), failure.command())) {
          alike.add(new Hook(outcome.plugin(), entry));
        }
      }
    }
    String stderr = failure.stderr().replace('\\', '/');
    List<Hook> named =
        alike.stream().filter(hook -> stderr.contains(lastFolders(hook.plugin.root()))).toList();
    return (named.isEmpty() ? alike : named)
        .stream().filter(hook -> isUnchangedSince(hook.plan, failure.time())).toList();
  }

  private static boolean isCommandOf(Launch launch, String logged) {
    return logged.strip().equals(launch.display());
  }

  /** Such as {@code notes/1.0.0/}, which is spelled the same by bash, Python and Node. */
  private static String lastFolders(Path root) {
    return Spelling.mixed(root.subpath(Math.max(0, root.getNameCount() - 2), root.getNameCount()))
        + "/";
  }

  private static boolean isUnchangedSince(EntryPlan hook, Instant time) {
    for (Path file : hook.files()) {
      BasicFileAttributes seen = Disk.attributes(file);
      if (seen != null && seen.lastModifiedTime().toInstant().isAfter(time)) {
        return false;
      }
    }
    return true;
  }

  private static Finding finding(@Nullable List<Transcripts.Failure> found, boolean uncertain) {
    List<Transcripts.Failure> failures = Objects.requireNonNull(found);
    Transcripts.Failure last =
        Collections.max(failures, Comparator.comparing(Transcripts.Failure::time));
    String line = tellingLine(last.stderr());
    return Rules.SEEN_FAILING.needsUser(
        (uncertain
                ? "this hook, or another plugin's with the same command, has failed: "
                : "Claude Code has seen this hook fail: ")
            + (failures.size() == 1 ? "once" : failures.size() + " times")
            + ", last at "
            + last.time().truncatedTo(ChronoUnit.SECONDS)
            + ", with exit code "
            + last.exitCode()
            + (line.isEmpty() ? "" : ": " + line));
  }

  /** The last line that names an error, or else the last line. */
  private static String tellingLine(String stderr) {
    String last = "";
    String error = null;
    for (String raw :
        TERMINAL_CODES.matcher(stderr.replace('\t', ' ')).replaceAll("").split("\n")) {
      String line = NOISE.matcher(raw.strip()).replaceFirst("");
      last = line.isEmpty() ? last : line;
      error = NAMES_AN_ERROR.matcher(line).find() ? line : error;
    }
    String line = error != null ? error : last;
    return line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
  }
}
