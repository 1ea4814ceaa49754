package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import winhooks.reach.Code;
import winhooks.reach.Language;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

public final class NodeStdin extends CodeRule {
  public NodeStdin() {
    super(
        RuleText.named("node-stdin")
            .withSymptom(
                "\"ENOENT: no such file or directory, open 'C:\\dev\\stdin'\", or a guard that"
                    + " never blocks.")
            .withCause("Node on Windows has no /dev/stdin, /dev/stdout or /dev/stderr.")
            .withRepair("The Node layer maps them to the process's own streams."));
  }

  @Override
  List<Finding> inspectCode(Subject subject) {
    List<Use> uses = new ArrayList<>();
    for (Code code : subject.reach().code(Language.JAVASCRIPT)) {
      if (!code.contains("readFileSync(0")) {
        for (Use string : code.strings("/dev/")) {
          if (List.of("/dev/stdin", "/dev/fd/0", "/dev/stdout", "/dev/stderr")
              .contains(string.name())) {
            uses.add(string);
          }
        }
      }
    }
    return mend(
        uses,
        "Node on Windows has no /dev/stdin",
        "Use the descriptor: fs.readFileSync(0, \"utf8\").");
  }
}
