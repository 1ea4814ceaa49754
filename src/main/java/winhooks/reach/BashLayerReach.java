package winhooks.reach;

import org.jspecify.annotations.Nullable;
import winhooks.shell.syntax.Shebang;
import winhooks.text.Limits;

/** Bash reads its layer from {@code BASH_ENV}, but not when it was started as {@code sh}. */
public final class BashLayerReach {
  private BashLayerReach() {}

  /** Whether the bash layer's mends take effect in this script. */
  public static boolean includes(Subject subject, ScriptFile script) {
    ScriptFile current = script;
    for (int depth = 0; depth < Limits.SCRIPTS_PER_HOOK; depth++) {
      Target target = firstUse(subject, current);
      ScriptFile caller = target == null ? null : target.call().file();
      if (target == null || target.use() != Target.Use.SOURCED || caller == null) {
        // Where the command starts sh, the wrapper can start bash in its place.
        return target == null || !runsUnderSh(subject, target) || target.isEditable();
      }
      current = caller;
    }
    return false;
  }

  /** Whether the layer is read right before this script, and so can run it with a change. */
  public static boolean starts(Subject subject, ScriptFile script) {
    return includes(subject, script)
        && subject.reach().targets.stream()
            .noneMatch(
                target -> target.use() == Target.Use.SOURCED && script.equals(target.file()));
  }

  public static boolean runsUnderSh(Subject subject, Target target) {
    if (target.use() == Target.Use.INTERPRETED) {
      return target.call().invocation().name().equals("sh");
    }
    Shebang shebang = target.file() == null ? null : target.file().shebang();
    return target.use() == Target.Use.EXECUTED
        && !subject.getsBash(target)
        && shebang != null
        && shebang.interpreter().equals("sh");
  }

  private static @Nullable Target firstUse(Subject subject, ScriptFile script) {
    for (Target target : subject.reach().targets) {
      if (script.equals(target.file())) {
        return target;
      }
    }
    return null;
  }
}
