package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.command.Fallbacks;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.command.Target;

public final class ForeignBinary extends Rule {
  public ForeignBinary() {
    super(
        RuleText.named("foreign-binary")
            .withSymptom(
                "\"cannot execute binary file: Exec format error\", or silence behind || true.")
            .withCause("The hook runs a program that is compiled for Linux or macOS.")
            .withRepair("Only the plugin's author can mend this, by shipping a Windows build."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    if (subject.machine().isWindows()) {
      for (Target target : subject.reach().targets()) {
        ScriptFile file = target.file();
        boolean runs =
            target.use() == Target.Use.EXECUTED
                && target.certainty() != Target.Certainty.GUESSED
                && subject.reach().guards().mayRun(target.call());
        String system = file != null && runs ? file.compiledFor() : null;
        Path windowsBuild = target.path().resolveSibling(target.path().getFileName() + ".exe");
        if (system != null
            && subject.files().get(windowsBuild) == null
            && !Fallbacks.follows(target.call())) {
          findings.add(
              needsUser(
                      "it runs a program that is compiled for "
                          + system
                          + ": "
                          + target.path().getFileName())
                  .at(target.call().place())
                  .askAuthor("Ship a Windows build, and choose by uname -s."));
        }
      }
    }
    return findings;
  }
}
