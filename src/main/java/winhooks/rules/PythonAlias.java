package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Call;
import winhooks.command.Fallbacks;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Shebang;
import winhooks.shell.Word;
import winhooks.text.Edit;
import winhooks.text.Place;

public final class PythonAlias extends Rule {

  public PythonAlias() {
    super(
        RuleText.named("python3-alias")
            .withSymptom(
                "\"python3: command not found\", or \"Python was not found; run without arguments"
                    + " to install from the Microsoft Store\".")
            .withCause(
                "Python for Windows is called python or py. The python3 on the PATH is often only"
                    + " the Store's placeholder.")
            .withRepair(
                "A python3 that starts a working Python is put on the PATH that the wrapper hands"
                    + " to the hook. A hook with a working fallback, such as python3 a.py || python"
                    + " a.py, gets none."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();

    List<Finding> findings = new ArrayList<>();
    for (String name : reach.possibleTools()) {
      boolean broken =
          Invocation.isPython(name) && Quoting.isPlain(name) && !subject.machine().runsToday(name);
      Machine.Python python = broken ? subject.machine().pythonFor(name) : null;
      if (python != null) {
        findings.addAll(unlessItRetries(subject, alias(subject, name), name));
      }
    }
    return findings;
  }

  private List<Finding> unlessItRetries(Subject subject, Finding alias, String name) {
    List<Call> others = new ArrayList<>();
    boolean retries = false;
    boolean inCommand = false;
    for (Call call : subject.reach().calls()) {
      if (Fallbacks.isRetried(call, name, subject.machine())) {
        inCommand |= call.isInCommand();
        retries = true;
      } else if (name.equals(call.name())
          && subject.reach().guards().mayRun(call)
          && !isOneOfSeveralTried(subject, call)) {
        others.add(call);
      }
    }
    if (!retries) {
      return List.of(alias);
    }
    // Where an unquoted path has broken both halves, no working fallback is at stake.
    if (inCommand && retryFailsToo(subject)) {
      return List.of(alias.by(new Repair.Variable("WIN_HOOKS_KEEPS_BLOCKING", "1")));
    }
    if (others.isEmpty()) {
      Finding left =
          found(Finding.Kind.COMPATIBLE, "it falls back from python3 on a Python that runs");
      return inCommand
          ? List.of(left.by(new Repair.Variable("WIN_HOOKS_RETRIES+", "-?")).precautionIf(true))
          : List.of();
    }
    return List.of(
        needsUser(
                "some calls of "
                    + name
                    + " have no fallback, and a stand-in would change those that have one")
            .at(others.get(0).place())
            .by(inCommand ? List.of(new Repair.Variable("WIN_HOOKS_RETRIES+", "-?")) : List.of())
            .askAuthor("Give this call the same fallback."));
  }

  /**
   * Such as a call behind {@code command -v python3}, in a script that also asks for a Python that
   * runs.
   */
  private static boolean isOneOfSeveralTried(Subject subject, Call call) {
    return subject.reach().guards().programsAskedBefore(call).contains(call.name())
        && subject.reach().asksFor("python")
        && subject.machine().runsToday("python");
  }

  private static boolean triesOthers(Reach reach, String name) {
    boolean listsOthers =
        reach.levels().stream()
            .flatMap(level -> level.script().lists().stream())
            .flatMap(list -> list.words().stream())
            .anyMatch(word -> List.of("python", "py", "py -3").contains(word.leadingText()));
    return !name.equals("python") && (listsOthers || reach.mayUse("python") || reach.mayUse("py"));
  }

  private Finding alias(Subject subject, String name) {
    Reach reach = subject.reach();
    List<Repair> repairs = new ArrayList<>();
    boolean direct = false;
    boolean unguarded = false;
    Place place = null;
    for (Call call : reach.callsOf(name)) {
      direct |= call.isInCommand();
      // A search runs each candidate through a variable, and tests the answer elsewhere.
      boolean isNamed = !call.invocation().program().trailingText().isEmpty();
      unguarded |= isNamed && !call.isTested() && !reach.asksFor(name);
      place = place == null && reach.guards().mayRun(call) ? call.place() : place;
    }
    // Naming the interpreter saves starting env and the stand-in.
    for (Target target : reach.targets()) {
      Shebang shebang = target.file() == null ? null : target.file().shebang();
      boolean runsItself = target.use() == Target.Use.EXECUTED && target.isEditable();
      if (runsItself
          && shebang != null
          && shebang.usesEnv()
          && shebang.interpreter().equals(name)) {
        Edit edit = target.call().level().prefix(target.word(), shebang.asPrefix());
        if (edit != null) {
          repairs.add(new Repair.Rewrite(edit));
        }
      }
    }
    return repairable(name + " does not run, but another Python does")
        .by(repairs)
        .wrapped()
        .at(direct ? null : place)
        .remedy(
            direct ? null : "In place of " + name + ", call " + KnownPrograms.PORTABLE_PYTHON + ".")
        .precautionIf(!reach.surelyUses(name) || (!unguarded && triesOthers(reach, name)));
  }

  /**
   * Such as {@code python3 $ROOT/a.py || python $ROOT/a.py}, where the root's space splits both.
   */
  private static boolean retryFailsToo(Subject subject) {
    List<Command> commands = Script.parseCommand(subject.launch().command()).commands();
    Invocation retry =
        commands.size() == 2 && commands.get(0).isTested() ? Invocation.of(commands.get(1)) : null;
    Word script = retry != null && Invocation.isPython(retry.name()) ? retry.script() : null;
    return script != null
        && script.parts().get(0) instanceof Part.Parameter root
        && root.name().equals("CLAUDE_PLUGIN_ROOT")
        && root.quote() == Part.Quote.NONE
        && subject.machine().splits(subject.files().plugin().root());
  }
}
