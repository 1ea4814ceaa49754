package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Server;
import winhooks.environment.Environment;
import winhooks.environment.Layer;
import winhooks.environment.StandIn;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.machine.Machine;
import winhooks.reach.BashLayerReach;
import winhooks.reach.ExecLine;
import winhooks.reach.Language;
import winhooks.reach.OwnScripts;
import winhooks.reach.ProjectTools;
import winhooks.reach.Reach;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.reach.Target;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Shebang;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Edit;

/** Chooses the route of a hook or server that is to be patched, and adds what that route needs. */
final class Completion {
  private final Machine machine;
  private final boolean server;
  private final boolean settings;
  private final @Nullable Route route;
  private Subject subject;
  private Environment environment;

  Completion(Subject edited, Environment asked) {
    machine = edited.machine();
    server = edited.entry() instanceof Server;
    settings = edited.files().plugin().origin().isSettings();
    subject = edited;
    environment = asked;
    completeLayers();
    route = chooseRoute();
  }

  Subject subject() {
    return subject;
  }

  Environment environment() {
    return environment;
  }

  /** Null when it needs a bash, and there is none. */
  @Nullable Route route() {
    return route;
  }

  /** Whether anything but Python and Node has to run for it. */
  boolean needsBash() {
    boolean needed = environment.has(Step.PRESENT_AS_BASH.with());
    for (Supply.Program program : environment.all(Supply.Program.class)) {
      needed |= program.standIn() != StandIn.PYTHON;
    }
    for (ScriptFile file : subject.reach().files()) {
      needed |= file.language() == Language.SHELL;
    }
    return needed;
  }

  private void give(List<Supply> supplies) {
    environment = environment.plus(supplies);
  }

  private void completeLayers() {
    if (environment.isEmpty()) {
      return;
    }
    Reach reach = subject.reach();
    // What a command of one program is given is meant for that very program.
    if (reach.calls().size() > 1) {
      ProjectTools.of(subject).forEach(name -> give(Supplies.projectTool(name)));
      ProjectTools.interpreters(reach)
          .forEach(language -> give(List.of(Layer.of(language).whole())));
    }
    if (settings) {
      OwnScripts.of(subject).forEach(path -> give(List.of(Supplies.ownFolder(path))));
    }
    if (machine.isWindows()) {
      give(List.of(Supplies.spelling(subject.spelling())));
    }
    if (environment.all(Supply.WholeLayer.class).isEmpty()) {
      return;
    }
    Path git = machine.gitRoot();
    if (git != null) {
      give(List.of(Supplies.gitFolder(git)));
    }
    if (server) {
      give(List.of(Supplies.server()));
    }
    Machine.Python python = reach.codeStartsPrograms() ? machine.anyPython() : null;
    if (python != null) {
      give(Supplies.workingPython(machine, python));
    }
    // A script that sets or reads PYTHONPATH must not meet our folder in it.
    if (environment.has(Layer.PYTHON.whole()) && reach.shellHas("PYTHONPATH")) {
      give(List.of(Supplies.latePythonPath()));
      for (String name : reach.possibleTools()) {
        if (Invocation.isPython(name) && Quoting.isPlain(name) && machine.runsToday(name)) {
          give(List.of(new Supply.Program(StandIn.PYTHON, name)));
        }
      }
    }
  }

  private @Nullable Route chooseRoute() {
    Path bash = machine.bash().program();
    boolean execForm = subject.launch().isExecForm();
    // A status line has no exec form, so the user's own hooks stay in the form that they have.
    if (!execForm && (machine.bash().foundByClaude() || settings)) {
      loadLayerUnderSh();
      return bash == null ? null : new Route.Sourced();
    }
    // A variable that names a server's program stays in its place, since it may be set later.
    boolean byVariable = server && subject.launch().programVariable() != null;
    Subject named = byVariable ? subject : nameInterpreter();
    Route.Direct direct = (settings && !server) || byVariable ? null : DirectStart.of(named);
    // Some programs that read the same file drop a hook's args. Only bash can start behind a
    // harmless command.
    boolean prefersBash = needsBash() || (!server && !machine.bash().foundByClaude());
    if (direct != null && (bash == null || !prefersBash)) {
      subject = named;
      give(DirectStart.variables(named));
      give(List.of(Supplies.ownFolder(subject.files().plugin().root())));
      return execForm ? direct : direct.inShellFormIfPossible();
    }
    if (bash == null) {
      return null;
    }
    // Every further program between bash and a server can outlive the end of that server.
    subject = server ? named : subject;
    loadLayerUnderSh();
    evenOutExecForm();
    List<String> arguments;
    if (byVariable) {
      arguments = new ArrayList<>(List.of(subject.launch().command()));
      arguments.addAll(subject.launch().arguments());
    } else {
      arguments = server ? DirectStart.words(subject) : ExecLine.userValues(subject.entry());
    }
    Path git = machine.gitRoot();
    boolean shielded = !server && git != null && machine.hasProgram("/usr/bin/nohup");
    Path program = git != null && shielded ? git.resolve("usr/bin/nohup.exe") : bash;
    return arguments == null ? null : new Route.ThroughBash(program, shielded, arguments);
  }

  /** Turns {@code ./a.py} into {@code python3 ./a.py}, by the script's first line. */
  private Subject nameInterpreter() {
    Command sole = subject.script().sole();
    if (sole != null) {
      for (Target target : subject.reach().targets()) {
        Shebang shebang = target.file() == null ? null : target.file().shebang();
        boolean first =
            sole != null
                && target.isEditable()
                && target.call().level().carrier() == null
                && target.word().start() == sole.words().get(0).start();
        if (first && shebang != null && target.use() == Target.Use.EXECUTED) {
          return subject.with(
              Edit.apply(
                  subject.script().text(),
                  List.of(
                      new Edit(target.word().start(), target.word().start(), shebang.asPrefix()))));
        }
      }
    }
    return subject;
  }

  /**
   * Started as {@code sh}, bash reads no layer. So bash is started, and the layer sets POSIX mode.
   */
  private void loadLayerUnderSh() {
    // The jq mend only saves time: the stand-in on the PATH does the same.
    if (environment.all(Supply.BashMend.class).stream()
        .allMatch(mend -> mend.name().equals("jq"))) {
      return;
    }
    List<Edit> edits = new ArrayList<>();
    for (Target target : subject.reach().targets()) {
      if (target.isEditable() && BashLayerReach.runsUnderSh(subject, target)) {
        ShellLevel level = target.call().level();
        Word program = target.call().invocation().program();
        Edit edit =
            target.use() == Target.Use.EXECUTED
                ? level.prefix(program, "bash ")
                : level.replace(program.start(), program.end(), "bash");
        if (edit != null) {
          edits.add(edit);
        }
        give(Supplies.posixMode(target.path()));
      }
    }
    subject = edits.isEmpty() ? subject : subject.with(Edit.apply(subject.script().text(), edits));
  }

  /** Makes up for what differs when Git Bash stands in front of a start in exec form. */
  private void evenOutExecForm() {
    give(List.of(Step.ADD_GIT_TOOLS.with()));
    if (subject.entry() instanceof Server declared) {
      give(List.of(Step.KEEP_SERVER_VALUES.with(declared.variableNames().toArray(new String[0]))));
    }
    Command command = subject.script().sole();
    Invocation invocation = command == null ? null : Invocation.of(command);
    boolean shell = !subject.launch().isExecForm() || invocation == null || invocation.isShell();
    for (Target target : subject.reach().targets()) {
      shell |=
          target.call().isInCommand()
              && target.use() == Target.Use.EXECUTED
              && target.language() == Language.SHELL;
    }
    if (machine.isWindows() && (shell || hasArgumentLikeAPath())) {
      give(List.of(shell ? Step.USE_SLASHES.with() : Step.KEEP_ALL_ARGUMENTS.with()));
    }
  }

  private boolean hasArgumentLikeAPath() {
    for (String argument : subject.launch().arguments()) {
      if (!argument.startsWith("${CLAUDE_")
          && (argument.contains("/") || argument.contains("${"))) {
        return true;
      }
    }
    return false;
  }
}
