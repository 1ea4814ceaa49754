package winhooks.lint;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.command.Deadline;
import winhooks.command.Language;
import winhooks.command.ScriptFiles;
import winhooks.command.Subject;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.files.Disk;
import winhooks.lint.bash.MacOption;
import winhooks.lint.bash.ShellRows;
import winhooks.lint.bash.SymlinkCopy;
import winhooks.lint.code.NativeCall;
import winhooks.lint.code.PathRows;
import winhooks.lint.code.PosixPath;
import winhooks.lint.code.ScriptRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.ShellSyntax;
import winhooks.lint.code.UnixOnlyCall;
import winhooks.lint.node.BunBehindNode;
import winhooks.lint.node.ModuleUrl;
import winhooks.lint.node.NodeStdin;
import winhooks.lint.python.PythonUnixCall;
import winhooks.lint.python.TextOnPipes;
import winhooks.lint.python.UnixModule;
import winhooks.machine.Machine;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.patch.ReportOnly;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.rules.Rules;
import winhooks.text.Place;
import winhooks.world.Answers;

/**
 * Adds to a plan's report what its scripts show, and the commands that are never patched. The
 * plan's files stay as they are.
 */
public final class Lint {
  private static final Rule UNREAD_SCRIPT =
      new Rule(
          RuleText.named("unread-script")
              .withSymptom("None.")
              .withCause(
                  "A script is past a limit, or has syntax that win-hooks cannot follow, so faults"
                      + " in it may go unseen.")
              .withRepair("None is needed if the hook works."));

  private static final List<ScriptRule> RULES =
      Stream.of(
              PathRows.RULES,
              ShellRows.RULES,
              List.of(
                  new MacOption(),
                  new SymlinkCopy(),
                  new PosixPath(),
                  new NativeCall(),
                  new ShellSyntax(),
                  new UnixModule(),
                  new PythonUnixCall(),
                  new NodeStdin(),
                  new ModuleUrl(),
                  new UnixOnlyCall()))
          .<ScriptRule>flatMap(List::stream)
          .toList();

  private final Plugin plugin;
  private final Machine machine;
  private final ScriptFiles files;
  private final Answers answers;
  private final Scripts.Reader reader = new Scripts.Reader();

  /** For one plugin. */
  public Lint(Plugin plugin, Path project, Machine machine, Answers answers, Deadline deadline) {
    this.plugin = plugin;
    this.machine = machine;
    this.answers = answers;
    files = new ScriptFiles(plugin, project, Disk.unwatched(), deadline);
  }

  /** Every rule, those of the patcher first. */
  public static List<Rule> allRules() {
    return Stream.of(Rules.all(), RULES, List.of(UNREAD_SCRIPT))
        .<Rule>flatMap(List::stream)
        .toList();
  }

  /** {@code others} are the files of its skills' commands, or of the user's own servers. */
  public Plan addTo(Plan plan, List<Declaration> others) {
    List<EntryPlan> entries = new ArrayList<>(plan.entries());
    List<Finding> findings = new ArrayList<>(plan.findings());
    try {
      entries.replaceAll(this::addTo);
      Classifier classifier = new Classifier(machine, files, List.of(), script -> true);
      for (Declaration declaration : others) {
        for (Entry entry : declaration.entries()) {
          entries.add(BesideHooks.report(read(classifier.classify(entry, declaration, false))));
        }
      }
    } catch (Deadline.Passed e) {
      findings.add(Rules.tooSlow(plugin));
    } finally {
      files.deadline().close();
    }
    return plan.with(entries, findings);
  }

  private EntryPlan addTo(EntryPlan entry) {
    EntryPlan.Basis basis = entry.basis();
    if (basis == null) {
      return entry;
    }
    if (!basis.isReached()) {
      return new ReportOnly(machine).unreached(read(basis.diagnosis()), basis.owner());
    }
    Diagnosis read = read(basis.diagnosis().with(basis.diagnosis().subject(), entry.findings()));
    List<Finding> found = new ArrayList<>();
    for (Finding finding : read.findings()) {
      boolean takesAWrapper =
          (finding.kind() == Finding.Kind.REPAIRABLE || finding.presumesWrapper())
              && !entry.findings().contains(finding);
      if (entry.runs() != null || !takesAWrapper) {
        found.add(finding);
      } else if (entry.entry() instanceof Server
          && finding.rule().stopsAServer()
          && !finding.precaution()) {
        found.add(
            finding
                .rule()
                .needsUser(finding.reason())
                .at(finding.place())
                .askAuthor(
                    Objects.requireNonNullElse(
                        finding.remedy(), "Start the server's script with python or node.")));
      }
    }
    List<Path> scripts =
        Stream.concat(read.files().stream(), entry.files().stream()).distinct().toList();
    return new EntryPlan(
        entry.place(),
        entry.entry(),
        entry.declared(),
        found,
        entry.runs(),
        entry.work(),
        scripts,
        read.subject().isGuard(),
        basis);
  }

  /** The diagnosis of a command, with the findings in the scripts behind it. */
  public Diagnosis read(Diagnosis diagnosis) {
    Subject command = diagnosis.subject();
    if (diagnosis.findings().stream()
        .anyMatch(
            finding ->
                List.of(Rules.POWERSHELL_HOOK, Rules.UNPARSED_COMMAND).contains(finding.rule()))) {
      return diagnosis;
    }
    Scripts scripts =
        reader.read(
            Subject.of(command.entry(), command.declaration(), machine, files)
                .with(command.script().text()),
            answers);
    Map<String, Finding> findings = new LinkedHashMap<>();
    diagnosis.findings().forEach(finding -> findings.put(finding.cause(), finding));
    Map<String, Finding> more = new LinkedHashMap<>();
    inspect(scripts)
        .forEach(
            finding ->
                more.merge(finding.cause(), finding, (first, next) -> first.merge(List.of(next))));
    more.forEach(
        (cause, finding) ->
            findings.merge(
                cause,
                finding,
                (known, read) -> known.precaution() && !read.precaution() ? read : known));
    List<Finding> all = new ArrayList<>(findings.values());
    if (all.stream()
        .anyMatch(finding -> finding.kind() == Finding.Kind.REPAIRABLE || finding.needsUser())) {
      all.removeIf(finding -> finding.rule().equals(Rules.portable().rule()));
    }
    return diagnosis.with(scripts.subject(), all);
  }

  private List<Finding> inspect(Scripts scripts) {
    List<Finding> found = new ArrayList<>();
    for (Rule rule : Rules.FOR_CALLS) {
      found.addAll(rule.inspect(scripts.subject()));
    }
    // Without Git, its own tools such as grep are missing too. The finding about Git covers that.
    found.removeIf(
        finding ->
            machine.bash().program() == null
                && finding.rule().isAboutAProgram()
                && finding.command() == null);
    scripts.importedLinks().forEach(link -> found.add(Rules.TEXT_SYMLINK.beyondRepair(link)));
    found.addAll(TextOnPipes.inspect(scripts));
    found.addAll(BunBehindNode.inspect(scripts));
    for (ScriptRule rule : machine.isWindows() ? RULES : List.<ScriptRule>of()) {
      files.deadline().check();
      found.addAll(rule.inspect(scripts));
    }
    if (machine.isWindows() && scripts.isolatesPython()) {
      found.add(
          Rules.SCRIPT_LAYER
              .advice("with -I, -E or -S, Python loads no layer, so its script is not mended")
              .askAuthor("If it misbehaves, leave that option out."));
    }
    if (machine.isWindows()
        && !scripts.code(Language.JAVASCRIPT).isEmpty()
        && (!scripts.reach().callsOf("bun").isEmpty()
            || !scripts.reach().callsOf("bunx").isEmpty())) {
      found.add(
          Rules.SCRIPT_LAYER
              .advice("under Bun, paths keep their backslashes and commands run in cmd.exe")
              .askAuthor("If it misbehaves, run it with node or tsx."));
    }
    // Each cause is named once, at its first file.
    Set<String> causes = new HashSet<>();
    scripts
        .unread()
        .forEach(
            (file, cause) -> {
              if (causes.add(cause)) {
                found.add(
                    UNREAD_SCRIPT
                        .advice("a script was not checked: it " + cause)
                        .at(Place.startOf(file)));
              }
            });
    return found;
  }
}
