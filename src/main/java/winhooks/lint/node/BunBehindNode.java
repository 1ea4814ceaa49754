package winhooks.lint.node;

import java.nio.charset.StandardCharsets;
import java.util.List;
import winhooks.command.Language;
import winhooks.command.Target;
import winhooks.files.Disk;
import winhooks.lint.code.Code;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.Use;
import winhooks.machine.KnownPrograms;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Shebang;
import winhooks.text.Limits;
import winhooks.text.Texts;

/** Finds a hook whose Node script only hands another script to Bun, on a machine without Bun. */
public final class BunBehindNode {
  private BunBehindNode() {}

  public static List<Finding> inspect(Scripts scripts) {
    for (Code code : scripts.code(Language.JAVASCRIPT)) {
      for (Use name :
          code.sure() && code.contains("child_process") ? code.strings("bun") : List.<Use>of()) {
        if (name.name().equals("bun")
            && isGivenABunScript(scripts)
            && scripts.subject().machine().tool("bun").isMissing()) {
          return List.of(
              Rules.MISSING_BINARY
                  .needsUser("Bun is not installed")
                  .at(name.place())
                  .paste(KnownPrograms.installCommand("bun")));
        }
      }
    }
    return List.of();
  }

  /** A launcher that may as well use Node is given no such script. */
  private static boolean isGivenABunScript(Scripts scripts) {
    for (Target target : scripts.reach().targets()) {
      String head =
          target.use() == Target.Use.ARGUMENT && target.language() == Language.JAVASCRIPT
              ? new String(
                  Disk.part(target.path(), 0, Limits.SCRIPT_BYTES), StandardCharsets.ISO_8859_1)
              : "";
      Shebang shebang = Shebang.of(head);
      if ((shebang != null && shebang.interpreter().equals("bun"))
          || Texts.containsAny(head, List.of("\"bun:", "'bun:", "Bun.spawn", "Bun.serve"))) {
        return true;
      }
    }
    return false;
  }
}
