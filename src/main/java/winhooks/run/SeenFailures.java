package winhooks.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Transcripts;
import winhooks.files.Disk;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Quoting;
import winhooks.text.Secrets;
import winhooks.text.Texts;

/** Adds to a report the failures that Claude Code has logged for each hook as it stands now. */
final class SeenFailures {
  private static final int LONGEST_LINE = 200;
  private static final Pattern MISSING_PROGRAM =
      Pattern.compile(
          "([\\w.+-]+): (?:command )?not found|'([\\w.+-]+)' is not recognized|env:"
              + " .?([\\w.+-]+).?: No such file|spawn(?:Sync)? ([\\w.+-]+) ENOENT");
  private static final Pattern SAID_IN_WORDS =
      Pattern.compile("\\b(\\w+) (?:is |was )?(?:not found|not installed|required)");
  private static final Pattern MISSING_PYTHON_MODULE = Pattern.compile("No module named '(\\w+)");
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile("Cannot find (?:module|package) '((?:@[\\w.-]+/)?\\w[\\w.-]*)");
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

  static Report addTo(Report report, List<Transcripts.Failure> failures, Machine machine) {
    IdentityHashMap<EntryPlan, List<Transcripts.Failure>> byHook = new IdentityHashMap<>();
    Set<EntryPlan> uncertain = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Transcripts.Failure failure : failures) {
      List<Hook> suspects =
          suspects(report, failure).stream()
              .filter(hook -> !isSupplied(failure.stderr(), hook.plugin, machine))
              .toList();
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
                          ? entry.with(
                              withAdvice(
                                  finding(byHook.get(entry), uncertain.contains(entry)),
                                  outcome.plugin(),
                                  entry,
                                  Objects.requireNonNull(byHook.get(entry))))
                          : entry)
              .toList();
      outcomes.add(
          new Outcome(
              plan.with(entries, plan.findings()),
              outcome.enabled(),
              outcome.written(),
              outcome.obstacles()));
    }
    return report.with(outcomes);
  }

  /**
   * The log has no plugin id. Where plugins share a command, a folder in stderr may tell which
   * failed.
   */
  private static List<Hook> suspects(Report report, Transcripts.Failure failure) {
    List<Hook> alike = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      for (EntryPlan entry : outcome.plan().entries()) {
        if (outcome.enabled()
            && entry.entry() instanceof Handler handler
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
    if (last.timedOut()) {
      return Rules.SEEN_FAILING
          .needsUser(
              "Claude Code has ended this hook at its timeout, and went on without it: "
                  + (failures.size() == 1 ? "once" : failures.size() + " times")
                  + ", last at "
                  + last.time().truncatedTo(ChronoUnit.SECONDS))
          .remedy(
              "Starting a program is slow on Windows. The hook needs a longer \"timeout\", or fewer"
                  + " programs.");
    }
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
    for (String raw : Texts.withoutControls(stderr).split("\n", -1)) {
      String line = NOISE.matcher(raw.strip()).replaceFirst("");
      last = line.isEmpty() ? last : line;
      error = NAMES_AN_ERROR.matcher(line).find() ? line : error;
    }
    String line = Secrets.mask(error != null ? error : last);
    return line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
  }

  private static Finding withAdvice(
      Finding finding, Plugin plugin, EntryPlan entry, List<Transcripts.Failure> failures) {
    String program =
        missingProgram(
            Collections.max(failures, Comparator.comparing(Transcripts.Failure::time)).stderr());
    if (program != null) {
      String command = KnownPrograms.installCommand(program);
      return KnownPrograms.isUnixOnly(program)
          ? finding.remedy(
              "It needs "
                  + program
                  + ", which Windows does not have. Only the plugin's author can mend that.")
          : finding.remedy("It needs " + program + ", which is not installed.").paste(command);
    }
    if (entry.runs() == null || entry.work() == EntryPlan.Work.REPAIR || finding.remedy() != null) {
      return finding;
    }
    return finding
        .remedy(
            "The patch may be the cause. To try without it, restore the plugin and run"
                + " /reload-plugins. /win-hooks:fix brings the patch back.")
        .paste("/win-hooks:restore --plugin " + Quoting.word(plugin.id()));
  }

  /** Whether stderr names a program, module or package as missing that is there by now. */
  private static boolean isSupplied(String stderr, Plugin plugin, Machine machine) {
    String program = missingProgram(stderr);
    if (program != null) {
      return machine.runsToday(program);
    }
    String module = named(MISSING_PYTHON_MODULE, stderr);
    Machine.Python python = module == null ? null : machine.anyPython();
    if (python != null) {
      return machine.accepts(
          python.program(),
          List.of(
              "-c",
              "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1]))",
              String.valueOf(module)));
    }
    String nodePackage = named(MISSING_PACKAGE, stderr);
    return nodePackage != null
        && Files.exists(plugin.root().resolve("node_modules").resolve(nodePackage));
  }

  /** The group that took part in the first match. */
  private static @Nullable String named(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find()
        ? IntStream.rangeClosed(1, found.groupCount())
            .mapToObj(found::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null)
        : null;
  }

  private static @Nullable String missingProgram(String stderr) {
    String program =
        stderr.contains("Python was not found") ? "python3" : named(MISSING_PROGRAM, stderr);
    String inWords = named(SAID_IN_WORDS, stderr);
    // Any word may stand before "not found", so it must be a program that we know.
    return program != null
            || inWords == null
            || !KnownPrograms.isKnown(inWords.toLowerCase(Locale.ROOT))
        ? program
        : inWords.toLowerCase(Locale.ROOT);
  }
}
