package winhooks.lint.node;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Language;
import winhooks.lint.code.Code;
import winhooks.lint.code.CodeRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.Use;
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
  public List<Finding> inspect(Scripts scripts) {
    List<Use> uses = new ArrayList<>();
    for (Code code : scripts.code(Language.JAVASCRIPT)) {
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
        scripts,
        uses,
        "Node on Windows has no /dev/stdin",
        "Use the descriptor: fs.readFileSync(0, \"utf8\").");
  }
}
