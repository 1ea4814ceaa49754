package winhooks.machine;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Runs a command in a second Java whose optimising compiler is off, as hooks/start-java does. In a
 * run of a few seconds that compiler doubles the CPU time and saves none, and a jar's manifest
 * cannot turn it off.
 */
public final class LightJava {
  private LightJava() {}

  /** The exit code, or nothing when no second Java could be started. */
  public static OptionalInt run(Host host, List<String> arguments) {
    if (host.jar() == null) {
      return OptionalInt.empty();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            host.java().toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xbootclasspath/a:" + System.getProperty("java.class.path"),
            "-jar",
            System.getProperty("java.class.path"));
    Map<String, String> environment = builder.environment();
    Host.JAVA_OPTIONS.forEach(environment::remove);
    environment.put("WIN_HOOKS_ARGS", String.valueOf(arguments.size()));
    for (int i = 0; i < arguments.size(); i++) {
      environment.put("WIN_HOOKS_ARG_" + i, arguments.get(i));
    }
    try {
      Process process = builder.inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
      return OptionalInt.of(process.onExit().join().exitValue());
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }
}
