package winhooks.run;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Host;
import winhooks.machine.Machine;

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
  static MachineFacts of(Machine machine, Host host, State state, long lastQuietStart) {
    return new MachineFacts(
        machine.bash(),
        machine.anyPython(),
        machine.python("python3") != null,
        machine.tool("node"),
        machine.tool("jq"),
        host.java(),
        state.runs(),
        lastQuietStart);
  }

  public static String javaVersion() {
    return System.getProperty("java.version");
  }
}
