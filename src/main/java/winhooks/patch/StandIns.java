package winhooks.patch;

import java.nio.file.Path;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Machine;
import winhooks.machine.Spelling;
import winhooks.rules.Classifier;
import winhooks.rules.Repair;
import winhooks.shell.Quoting;
import winhooks.text.Resource;

/** The small scripts in {@code bin} that answer to the names of missing programs. */
final class StandIns {
  private final Machine machine;
  private final JqStore jq;

  StandIns(Machine machine, JqStore jq) {
    this.machine = machine;
    this.jq = jq;
  }

  /** Null for a repair that needs none. */
  static @Nullable String nameOf(Repair repair) {
    if (repair instanceof Repair.PythonAlias alias) {
      return alias.name();
    }
    if (repair instanceof Repair.Forward forward) {
      return forward.name();
    }
    return repair instanceof Repair.JqStandIn ? "jq" : null;
  }

  String text(Repair repair) {
    return "#!/bin/bash\n" + Marker.comment("Stands in for " + nameOf(repair) + ".") + body(repair);
  }

  private String body(Repair repair) {
    if (repair instanceof Repair.PythonAlias alias) {
      StringJoiner failed = new StringJoiner(" ", "not_python=(", ")\n");
      for (Path file : machine.falsePythons()) {
        failed.add(Spelling.word(file));
      }
      return "python="
          + Spelling.word(alias.python())
          + "\n"
          + failed
          + Resource.shell("patch/python.sh");
    }
    if (repair instanceof Repair.Forward forward) {
      String program = Spelling.mixed(forward.program());
      boolean batch = program.endsWith(".cmd") || program.endsWith(".bat");
      return batch
          ? Resource.shell("patch/run-batch.sh")
              + Classifier.RUN_BATCH
              + " "
              + Quoting.word(program)
              + " \"$@\"\n"
          : "exec " + Spelling.word(forward.program()) + " \"$@\"\n";
    }
    return ". " + Spelling.word(jq.launcher()) + "\n";
  }
}
