package winhooks.rules.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.text.Place;

public final class UnreadScript extends Rule {
  public UnreadScript() {
    super(
        RuleText.named("unread-script")
            .withSymptom("None.")
            .withCause(
                "A script is past a limit, or has syntax that win-hooks cannot follow, so faults in"
                    + " it may go unseen.")
            .withRepair("None is needed if the hook works."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Set<String> limitsMet = new HashSet<>();
    for (Map.Entry<Path, String> unread : subject.reach().unread().entrySet()) {
      if (unread.getValue().contains("past the limit") && !limitsMet.add(unread.getValue())) {
        continue;
      }
      findings.add(
          found(Finding.Kind.ADVICE, "a script was not checked: it " + unread.getValue())
              .at(Place.startOf(unread.getKey())));
    }
    return findings;
  }
}
