package winhooks.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Part;
import winhooks.text.Resource;

/**
 * For scripts like {@code PY=$(command -v python3); $PY a.py}. The path of a stand-in has the space
 * of the plugin's folder in it, so such a script would fall apart over the repair itself.
 */
final class Lookups {
  private Lookups() {}

  /** Makes the lookup answer with the bare name, as it does for a function. */
  static List<Repair> answerByName(Hook hook, String name) {
    if (unquotedUse(hook, name) == null || wantsAFile(hook, name)) {
      return List.of();
    }
    String function = "function " + name + " { command " + name + " \"$@\"; }; export -f " + name;
    Repair answer = new Repair.Setup(function);
    return hook.reach().callsOf("which").isEmpty()
        ? List.of(answer)
        : List.of(new Repair.Setup(Resource.fragment("which-by-name")), answer);
  }

  /** Whether the script also tests the answer as a file, so that a name will not do either. */
  static boolean wantsAFile(Hook hook, String name) {
    Call use = unquotedUse(hook, name);
    if (use == null
        || !(use.invocation().program().parts().get(0) instanceof Part.Parameter variable)) {
      return false;
    }
    String text = use.layer().script().text().replace("\"", "").replace("{", "");
    return text.contains("-x $" + variable.name()) || text.contains("-f $" + variable.name());
  }

  private static @Nullable Call unquotedUse(Hook hook, String name) {
    Reach reach = hook.reach();
    if (!reach.probed.contains(name) || !hook.machine.splits(hook.files.plugin.root())) {
      return null;
    }
    boolean readsAnswer = false;
    Call use = null;
    for (Call call : reach.calls) {
      readsAnswer |= call.invocation().isProbe() && !discardsOutput(call);
      List<Part> parts = call.invocation().program().parts();
      if (parts.size() == 1
          && !(parts.get(0) instanceof Part.Literal)
          && parts.get(0).quote() == Part.Quote.NONE) {
        use = call;
      }
    }
    return readsAnswer ? use : null;
  }

  private static boolean discardsOutput(Call call) {
    for (Command.Redirect redirect : call.command().redirects()) {
      String before =
          call.layer().script().text().substring(call.command().start(), redirect.target().start());
      if (redirect.operator().endsWith(">") && !before.strip().endsWith("2>")) {
        return true;
      }
    }
    return false;
  }
}
