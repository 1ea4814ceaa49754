package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.command.ExecLine;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.machine.Machine;
import winhooks.machine.StandIns;
import winhooks.paths.Spelling;
import winhooks.rules.Repair;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Shebang;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Edit;
import winhooks.world.Answers;
import winhooks.world.OwnScripts;
import winhooks.world.ParentPids;
import winhooks.world.World;

/** Chooses the route of a hook or server that is to be patched, and adds what that route needs. */
final class Completion {
  private final Subject subject;
  private final Machine machine;
  private final Answers answers;
  private final boolean server;
  private final boolean inSession;
  private final Plugin.Origin origin;
  private final Map<String, String> asked = new LinkedHashMap<>();

  Completion(Subject edited, List<Repair> repairs, Answers answers, boolean inSession) {
    subject = edited;
    machine = edited.machine();
    this.answers = answers;
    this.inSession = inSession;
    server = edited.entry() instanceof Server;
    origin = edited.files().plugin().origin();
    for (Repair repair : repairs) {
      if (repair instanceof Repair.Variable variable) {
        asked.put(variable.name(), variable.value());
      }
    }
    if (origin.isSettings()) {
      asked.put("WIN_HOOKS_OWN+", OwnScripts.of(edited, answers));
    }
  }

  /** Whether anything but Python and Node has to run for it. */
  boolean needsBash() {
    return subject.reach().files().stream().anyMatch(file -> file.language() == Language.SHELL)
        || subject.reach().tools().stream().anyMatch(StandIns::has);
  }

  /** Null when it needs a bash, and there is none. */
  @Nullable Start start() {
    // A variable that names a server's program stays in its place, since it may be set later.
    boolean mayBeDirect =
        !isSourced()
            && (server || !origin.isSettings())
            && subject.launch().programVariable() == null;
    Subject named = mayBeDirect ? nameInterpreter(subject) : subject;
    Route.Direct direct = mayBeDirect ? DirectStart.of(named) : null;
    // Bash is started through nohup, so that a client that drops args cannot run the event as
    // code. Python and Node have no such shield.
    boolean prefersBash = needsBash() || (!server && !machine.bash().foundByClaude());
    if (direct == null || (machine.bash().program() != null && prefersBash)) {
      return throughBash();
    }
    Map<String, String> variables = new LinkedHashMap<>(asked);
    variables.putAll(DirectStart.variables(named));
    variables.put(
        "WIN_HOOKS_OWN+", World.list(List.of(Spelling.mixed(subject.files().plugin().root()))));
    if (server) {
      variables.put("WIN_HOOKS_SERVER", "1");
    }
    return new Start(
        named, variables, subject.launch().isExecForm() ? direct : direct.inShellFormIfPossible());
  }

  /** A status line has no exec form, and a settings file keeps the form that it has. */
  private boolean isSourced() {
    boolean keepsItsForm =
        origin.isSettings()
            && (!inSession
                || (subject.entry() instanceof Handler handler
                    && handler.event().equals("statusLine")));
    return origin == Plugin.Origin.CODEX
        || (!subject.launch().isExecForm() && (machine.bash().foundByClaude() || keepsItsForm));
  }

  /** Null without a bash. */
  @Nullable Start throughBash() {
    Path bash = machine.bash().program();
    if (bash == null) {
      return null;
    }
    Map<String, String> variables = new LinkedHashMap<>(asked);
    boolean byVariable = server && subject.launch().programVariable() != null;
    // Every further program between bash and a server can outlive the end of that server.
    Subject started =
        underBash(server && !byVariable ? nameInterpreter(subject) : subject, variables);
    if (subject.launch().isExecForm()) {
      evenOutExecForm(variables);
    }
    if (isSourced()) {
      return new Start(started, variables, new Route.Sourced());
    }
    List<String> arguments =
        byVariable
            ? Stream.concat(
                    Stream.of(subject.launch().command()), subject.launch().arguments().stream())
                .toList()
            : server ? DirectStart.words(started) : ExecLine.userValues(subject.entry());
    Path git = machine.gitRoot();
    boolean shielded = !server && git != null && machine.hasProgram("/usr/bin/nohup");
    Path program = git != null && shielded ? git.resolve("usr/bin/nohup.exe") : bash;
    return arguments == null
        ? null
        : new Start(started, variables, new Route.ThroughBash(program, shielded, arguments));
  }

  /** Turns {@code ./a.py} into {@code python3 ./a.py}, by the script's first line. */
  static Subject nameInterpreter(Subject subject) {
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
   * $PPID, which would be 1, is mended too.
   */
  private Subject underBash(Subject given, Map<String, String> variables) {
    if (!machine.isWindows()) {
      return given;
    }
    List<Edit> edits =
        new ArrayList<>(
            answers.mendsParent() && !server ? ParentPids.edits(given.script()) : List.of());
    for (Target target : given.reach().targets()) {
      if (target.isEditable() && given.runsUnderSh(target)) {
        ShellLevel level = target.call().level();
        Word program = target.call().invocation().program();
        Edit edit =
            target.use() == Target.Use.EXECUTED
                ? level.prefix(program, "bash ")
                : level.replace(program.start(), program.end(), "bash");
        if (edit != null) {
          edits.add(edit);
        }
        variables.merge(
            "WIN_HOOKS_SH_SCRIPTS",
            World.list(List.of(Spelling.mixed(target.path()))),
            String::concat);
      }
    }
    return edits.isEmpty() ? given : given.with(Edit.apply(given.script().text(), edits));
  }

  /**
   * Git Bash would rewrite arguments and variables that look like paths, which a start in exec form
   * never did.
   */
  private void evenOutExecForm(Map<String, String> variables) {
    if (subject.entry() instanceof Server declared) {
      variables.put("WIN_HOOKS_SERVER", "1");
      variables.put("WIN_HOOKS_SERVER_VALUES", World.list(declared.variableNames()));
    }
    Command command = subject.script().sole();
    Invocation invocation = command == null ? null : Invocation.of(command);
    boolean shell =
        invocation == null
            || invocation.isShell()
            || subject.reach().targets().stream()
                .anyMatch(
                    target ->
                        target.use() == Target.Use.EXECUTED && target.language() == Language.SHELL);
    if (machine.isWindows() && !shell && hasArgumentLikeAPath()) {
      variables.put("MSYS2_ARG_CONV_EXCL", "*");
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
