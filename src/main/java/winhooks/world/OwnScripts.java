package winhooks.world;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.paths.Spelling;

/**
 * Which scripts belong to a hook in settings, and so are mended. The project's tests and builds are
 * not.
 */
public final class OwnScripts {
  /** {@code bash/world.sh} puts the open project in its place. */
  private static final String PROJECT = "<project>";

  private OwnScripts() {}

  /**
   * The folders of the scripts that it names. Where that folder is the project's root or lies above
   * it, single files instead.
   */
  public static String of(Subject subject, Answers answers) {
    Path project = subject.files().project();
    Set<String> own =
        new LinkedHashSet<>(
            List.of(Spelling.mixed(subject.files().plugin().root()), PROJECT + "/.claude"));
    for (Target target : subject.reach().targets()) {
      Path script = target.path();
      Path folder = script.resolveSibling(".").normalize();
      boolean isRun =
          target.use() != Target.Use.ARGUMENT
              || target.call().invocation().arguments().stream()
                  .anyMatch(word -> word.is("tsx") || word.is("ts-node"));
      if (!isRun || Spelling.mixed(script).contains("/node_modules/")) {
        continue;
      }
      Path owned = project.startsWith(folder) ? script : folder;
      boolean followsTheProject =
          owned.startsWith(project)
              && target
                  .call()
                  .level()
                  .script()
                  .source(target.word())
                  .contains("CLAUDE_PROJECT_DIR");
      own.add(
          followsTheProject
              ? PROJECT + "/" + Spelling.mixed(project.relativize(owned))
              : Spelling.mixed(owned));
      if (project.startsWith(folder) && !project.equals(folder)) {
        answers.scripts().stream()
            .filter(file -> file.startsWith(folder) && !file.startsWith(project))
            .forEach(file -> own.add(Spelling.mixed(file)));
      }
    }
    return World.list(own);
  }
}
