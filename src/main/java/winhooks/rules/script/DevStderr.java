package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.environment.Supply;
import winhooks.reach.BashLayerReach;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Edit;

public final class DevStderr extends Rule {
  private static final String REASON = "Git Bash cannot open a hook's /dev/stdout or /dev/stderr";
  private static final String PORTABLE = "Redirect with >&2, or not at all.";
  private static final PerScript<List<Command.Redirect>> USES = new PerScript<>(DevStderr::find);

  public DevStderr() {
    super(
        RuleText.named("dev-stderr")
            .withSymptom(
                "\"/dev/stderr: No such file or directory\", or a guard that ends before it"
                    + " blocks.")
            .withCause(
                "Git Bash cannot open /dev/stdout or /dev/stderr when that is the pipe of a Windows"
                    + " program, as a hook's output is.")
            .withRepair(
                "The command, or the script as the bash layer runs it, redirects with >&1 or >&2."
                    + " That cannot be done for a sourced file, or under sh."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    if (!subject.machine().isWindows() || !(subject.entry() instanceof Handler)) {
      return findings;
    }
    List<@Nullable Edit> edits = new ArrayList<>();
    for (ShellLevel level : reach.levels()) {
      ScriptFile file = reach.fileOf(level);
      if (!reach.isSure(level)) {
        continue;
      }
      for (Command.Redirect redirect : USES.in(level)) {
        Word target = redirect.target();
        if (file == null) {
          int operator = level.script().text().lastIndexOf(redirect.operator(), target.start());
          edits.add(
              level.replace(operator, target.end(), target.is("/dev/stderr") ? ">&2" : ">&1"));
        } else {
          boolean mendable =
              level.carrier() == null
                  && target.parts().get(0).quote() == Part.Quote.NONE
                  && BashLayerReach.starts(subject, file);
          Finding finding =
              mendable
                  ? repairable(REASON).giving(new Supply.BashMend("streams"))
                  : needsUser(REASON);
          findings.add(finding.at(reach.place(level, target.start())).remedy(PORTABLE));
        }
      }
    }
    findings.addAll(rewriting(REASON, edits));
    return findings;
  }

  private static List<Command.Redirect> find(Script script) {
    return script.commands().stream()
        .flatMap(command -> command.redirects().stream())
        .filter(redirect -> redirect.operator().equals(">") || redirect.operator().equals(">>"))
        .filter(
            redirect -> redirect.target().is("/dev/stderr") || redirect.target().is("/dev/stdout"))
        .toList();
  }
}
