package winhooks.lint.bash;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import winhooks.command.Call;
import winhooks.command.Subject;
import winhooks.lint.code.ScriptRule;
import winhooks.lint.code.Scripts;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;

public final class MacOption extends ScriptRule {
  /** An option of a Mac's tool, and the text that shows a branch for GNU's. */
  private record Row(String program, String option, String pattern, String gnu, String portable) {}

  private static final List<Row> ROWS =
      List.of(
          new Row(
              "sed",
              "-i ''",
              "(?s)(.* )?-[a-zA-Z]*i (''|\"\") .*",
              "sed( -\\w+)* -\\w*i(?! *(''|\"\"))",
              "Use sed -i.bak and remove the backup, or write to a new file."),
          new Row(
              "stat",
              "-f",
              "(?s)(.* )?-L?f ?['\"]?%.*",
              "stat( -L)? (-c|--format|--printf)",
              "Try stat -c first, or use wc -c or date -r."),
          new Row(
              "date",
              "-v",
              "(?s)(.* )?-u?v ?['\"]?[-+$\\d].*",
              "date( -u)? (-u?d|--date)",
              "Try date -d first, or compute with $(date +%s)."),
          new Row(
              "date", "-j", "(?s)(.* )?-u?j.*", "date( -u)? (-u?d|--date)", "Try date -d first."));

  public MacOption() {
    super(
        RuleText.named("mac-option")
            .withSymptom(
                "\"sed: can't read s/a/b/: No such file or directory\", or \"date: unknown option"
                    + " -- v\".")
            .withCause(
                "Git Bash has GNU's tools, which do not know the Mac's sed -i '', stat -f, date -v"
                    + " and date -j.")
            .withRepair(
                "Only the plugin's author can mend this. A script with a branch for GNU's tool is"
                    + " not reported."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    Subject subject = scripts.subject();
    List<Finding> findings = new ArrayList<>();
    for (Row row : ROWS) {
      Map<ShellLevel, Boolean> knowsGnu = new HashMap<>();
      for (Call call : subject.reach().callsOf(row.program)) {
        Script script = call.level().script();
        String arguments =
            String.join(" ", call.invocation().arguments().stream().map(script::source).toList());
        if (arguments.matches(row.pattern)
            && subject.reach().guards().mayRun(call)
            && !knowsGnu.computeIfAbsent(
                call.level(), level -> Pattern.compile(row.gnu).matcher(script.text()).find())) {
          findings.add(
              needsUser("Git Bash's " + row.program + " has no " + row.option)
                  .at(call.place())
                  .askAuthor(row.portable));
        }
      }
    }
    return findings;
  }
}
