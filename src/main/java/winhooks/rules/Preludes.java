package winhooks.rules;

import org.jspecify.annotations.Nullable;
import winhooks.text.Limits;

/** Bash reads {@code BASH_ENV} before a script, but not when it was started as {@code sh}. */
final class Preludes {
  private Preludes() {}

  /** Whether a {@link Repair.Prelude} takes effect in this script. */
  static boolean reach(Hook hook, ScriptFile script) {
    ScriptFile current = script;
    for (int depth = 0; depth < Limits.SCRIPTS_PER_HOOK; depth++) {
      Target target = firstUse(hook, current);
      ScriptFile caller = target == null ? null : target.call().file();
      if (target == null || target.use() != Target.Use.SOURCED || caller == null) {
        return target == null || startsBash(hook, target, current);
      }
      current = caller;
    }
    return false;
  }

  private static @Nullable Target firstUse(Hook hook, ScriptFile script) {
    for (Target target : hook.reach().targets) {
      if (script.equals(target.file())) {
        return target;
      }
    }
    return null;
  }

  private static boolean startsBash(Hook hook, Target target, ScriptFile script) {
    if (target.use() == Target.Use.INTERPRETED) {
      return target.call().invocation().name().equals("bash");
    }
    return hook.getsBash(target)
        || target.use() == Target.Use.SOURCED
        || (script.shebang != null && script.shebang.interpreter().equals("bash"));
  }
}
