package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Plugin;
import winhooks.machine.Spelling;
import winhooks.shell.Command;

final class MissingFile extends Rule {
  MissingFile() {
    super(
        "missing-file",
        "\"No such file or directory\", \"can't open file\" or \"Cannot find module\".",
        "The hook runs a file that the plugin does not ship.",
        "Update or reinstall the plugin. Such a hook is not wrapped: Python would then exit with"
            + " 2, which blocks the prompt or the tool call.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (Target target : hook.reach().targets) {
      Call call = target.call();
      boolean needed =
          target.use() != Target.Use.ARGUMENT && target.sure() && !isAskedFor(hook, call);
      if (!needed
          || target.file() != null
          || target.link() != null
          || existsOtherwise(hook, target)) {
        continue;
      }
      hook.files.await(target.path());
      Plugin plugin = hook.files.plugin;
      Finding finding =
          plugin.origin().isSettings()
              ? needsUser("a file that it runs does not exist: " + target.path())
                  .remedy("Correct the path, or remove the hook.")
              : needsUser(
                      "a file that it runs is not shipped: "
                          + Spelling.mixed(plugin.root().relativize(target.path())))
                  .remedy(
                      "Update or reinstall the plugin. If the file is still missing, tell its author.");
      boolean sole = call.command().equals(hook.script.sole());
      findings.add(
          finding.at(call.place()).by(sole ? List.of(new Repair.LeaveAlone()) : List.of()));
    }
    return findings;
  }

  /** In a script, an earlier line may have made the file. */
  private static boolean isAskedFor(Hook hook, Call call) {
    if (!call.isInCommand()) {
      return call.isConditional() || call.command().function() != null;
    }
    boolean tests = false;
    for (Command command : hook.script.commands()) {
      tests |= command.name().equals("[") || command.name().equals("test");
    }
    return call.otherPlatform() || call.command().condition() != null || tests;
  }

  /** Bash adds .exe, Node adds .js, and a pattern may match. */
  private static boolean existsOtherwise(Hook hook, Target target) {
    String name = String.valueOf(target.path().getFileName());
    String extension = target.use() == Target.Use.EXECUTED ? ".exe" : ".js";
    return target.path().toString().contains("*")
        || hook.files.get(target.path().resolveSibling(name + extension)) != null;
  }
}
