package winhooks.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Host;
import winhooks.machine.Machine;
import winhooks.patch.State;

/** The machine as {@code status} describes it. */
public record MachineFacts(
    Machine.Bash bash,
    Machine.@Nullable Python python,
    boolean python3,
    Machine.Tool node,
    Machine.Tool jq,
    Path java,
    List<State.Run> runs,
    long lastQuietStart) {

  public static MachineFacts of(Machine machine, Host host, State state) {
    return new MachineFacts(
        machine.bash(),
        machine.anyPython(),
        machine.python("python3") != null,
        machine.tool("node"),
        machine.tool("jq"),
        host.java(),
        state.runs(),
        state.lastQuietStart());
  }

  static String javaVersion() {
    return System.getProperty("java.version");
  }
}
