package winhooks.environment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import winhooks.paths.Spelling;
import winhooks.shell.syntax.Quoting;
import winhooks.text.JsonText;
import winhooks.text.Resource;

/** Writes an {@link Environment} as the lines that set it up. No other class does. */
public final class SetupText {
  static final String SETUP = "bash/setup.sh";

  private SetupText() {}

  /** For a wrapper, which has its folder in {@code win_hooks_dir}. */
  public static String inBash(Environment environment) {
    if (environment.isEmpty()) {
      return "";
    }
    Set<String> lines = new LinkedHashSet<>(List.of(source(SETUP)));
    for (Map.Entry<String, String> variable : environment.variables().entrySet()) {
      boolean adds = variable.getKey().equals("WIN_HOOKS_OWN");
      lines.add(
          "export " + variable.getKey() + (adds ? "+=" : "=") + Quoting.word(variable.getValue()));
    }
    for (Supply.Default variable : environment.all(Supply.Default.class)) {
      lines.add(call("win_hooks_default", List.of(variable.name(), variable.value())));
    }
    // The stand-ins must end up in front of Git's tools.
    if (environment.has(Step.ADD_GIT_TOOLS.with())) {
      lines.add(Step.ADD_GIT_TOOLS.function());
    }
    for (Supply.PathEntry entry : environment.all(Supply.PathEntry.class)) {
      lines.add("PATH=$PATH:" + Spelling.word(entry.folder()));
    }
    for (Supply.Program program : environment.all(Supply.Program.class)) {
      lines.add(call("win_hooks_stand_in", List.of(program.name())));
    }
    for (Step step : Step.values()) {
      for (Supply.Action action : environment.all(Supply.Action.class)) {
        if (action.step() == step) {
          lines.add(source(step.source));
          lines.add(call(step.function(), action.arguments()));
        }
      }
    }
    // This comes last, because bash forgets where programs are whenever PATH is set.
    lines.add("win_hooks_load_layers");
    return String.join("\n", lines) + "\n";
  }

  /** For a file that Python runs, or Node requires, in place of a wrapper. */
  public static String inStarter(Environment environment, Layer layer) {
    Map<String, String> variables = environment.variables();
    List<Supply.Default> defaults = environment.all(Supply.Default.class);
    if (environment.has(Step.USE_UTF8.with())) {
      defaults.add(new Supply.Default("PYTHONUTF8", "1"));
    }
    for (Supply.Default variable : defaults) {
      variables.put(variable.name(), variable.value());
      variables.put(
          "WIN_HOOKS_ADDED",
          variables.getOrDefault("WIN_HOOKS_ADDED", "") + variable.name() + Environment.ITEM_END);
    }
    for (Supply.PathEntry entry : environment.all(Supply.PathEntry.class)) {
      variables.put(
          "PATH",
          (variables.containsKey("PATH") ? variables.get("PATH") + ";" : "") + entry.folder());
    }
    return Resource.text("environment/starter-" + layer.folder() + ".txt")
        .replace("VARIABLES", JsonText.legible(variables));
  }

  private static String source(String resource) {
    return ". \"$win_hooks_dir/" + ShippedFiles.nameOf(resource) + "\"";
  }

  private static String call(String function, List<String> arguments) {
    StringJoiner line = new StringJoiner(" ").add(function);
    for (String argument : arguments) {
      line.add(Quoting.word(argument));
    }
    return line.toString();
  }
}
