package winhooks.machine;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import winhooks.shell.Invocation;
import winhooks.text.Resource;

/**
 * The scripts in {@code src/main/layers/tools}. Each answers to the name of a program that is
 * missing, or that works differently.
 */
public final class StandIns {
  private static final Map<String, String> FILES = list();

  private StandIns() {}

  private static Map<String, String> list() {
    Map<String, String> files = new TreeMap<>();
    for (String file : Resource.list("layers/tools")) {
      files.put(file.substring(0, file.indexOf('.')), "tools/" + file);
    }
    // It answers to several names, and only where there is a Python.
    files.remove("python");
    return Collections.unmodifiableMap(files);
  }

  /** The source of each, by its program's name. */
  public static Map<String, String> files() {
    return FILES;
  }

  public static boolean has(String program) {
    return FILES.containsKey(program);
  }

  /** The smallest builds of Git for Windows come without Perl. */
  public static boolean worksOn(Machine machine, String program) {
    String file = FILES.get(program);
    return file != null
        && machine.bash().program() != null
        && (file.endsWith(".pl")
            ? machine.hasProgram("/usr/bin/perl")
            : !program.equals("jq") || machine.hasOwnJar() || !machine.tool(program).isMissing());
  }

  /** Whether a hook can start a program, at least in a wrapper. */
  public static boolean makesRun(Machine machine, String program) {
    return Invocation.isPython(program)
        ? machine.pythonFor(program) != null
        : !machine.tool(program).isMissing() || worksOn(machine, program);
  }
}
