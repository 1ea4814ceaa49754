package winhooks.lint.code;

import java.util.List;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;

/** A rule that reads scripts. It only reports: a wrapped hook gets every mend anyway. */
public abstract class ScriptRule extends Rule {
  protected ScriptRule(RuleText text) {
    super(text);
  }

  @Override
  public boolean turnsAGuardOff() {
    return false;
  }

  public abstract List<Finding> inspect(Scripts scripts);
}
