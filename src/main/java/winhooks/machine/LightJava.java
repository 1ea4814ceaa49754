package winhooks.machine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import winhooks.text.Resource;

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
    List<String> command = new ArrayList<>(List.of(host.java().toString()));
    command.addAll(options());
    command.addAll(List.of("-jar", System.getProperty("java.class.path")));
    ProcessBuilder builder = new ProcessBuilder(command);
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

  /** Those in {@code hooks/java-options.txt}. */
  public static List<String> options() {
    return Resource.text("launcher/java-options.txt")
        .lines()
        .filter(line -> line.startsWith("-"))
        .toList();
  }
}
