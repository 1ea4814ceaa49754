package winhooks.rules.script;

import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

public final class UnreadScript extends Rule {
  public UnreadScript() {
    super(
        "unread-script",
        "None.",
        "A script is past a limit, or has syntax that win-hooks cannot follow, so faults in it may"
            + " go unseen.",
        "None is needed if the hook works.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<ScriptFile, String> unread : subject.reach().unread().entrySet()) {
      findings.add(
          found(Finding.Kind.ADVICE, "a script was not checked: it " + unread.getValue())
              .at(unread.getKey().place(0)));
    }
    return findings;
  }
}
