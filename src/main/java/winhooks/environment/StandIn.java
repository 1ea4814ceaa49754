package winhooks.environment;

import org.jspecify.annotations.Nullable;
import winhooks.machine.Machine;
import winhooks.shell.syntax.Invocation;

/** The scripts that answer to the name of a program that is missing, or that works differently. */
public enum StandIn {
  /** Answers to whichever of Python's names the hook uses. */
  PYTHON("", "python.sh"),
  /** Starts an installed program that bash does not find by its name. */
  FORWARD("", "forward.sh"),
  JQ("jq", "jq.sh"),
  BC("bc", "bc.pl"),
  FLOCK("flock", "flock.pl"),
  HOSTNAME("hostname", "hostname.sh"),
  MD5("md5", "md5.pl"),
  PS("ps", "ps.pl"),
  REV("rev", "rev.pl"),
  SHASUM("shasum", "shasum.pl"),
  UUIDGEN("uuidgen", "uuidgen.pl");

  private final String program;
  final String source;

  StandIn(String program, String file) {
    this.program = program;
    this.source = "tools/" + file;
  }

  /** Null when no stand-in has this name. */
  public static @Nullable StandIn named(String program) {
    for (StandIn row : values()) {
      if (!program.isEmpty() && row.program.equals(program)) {
        return row;
      }
    }
    return null;
  }

  /** Whether a hook can start a program, at least after the repairs. */
  public static boolean makesRun(Machine machine, String program) {
    if (Invocation.isPython(program)) {
      return machine.pythonFor(program) != null;
    }
    StandIn row = named(program);
    return !machine.tool(program).isMissing() || (row != null && row.worksOn(machine));
  }

  public String program() {
    return program;
  }

  /** The smallest builds of Git for Windows come without Perl. */
  public boolean worksOn(Machine machine) {
    return source.endsWith(".pl")
        ? machine.hasProgram("/usr/bin/perl")
        : this != JQ || machine.hasOwnJar();
  }
}
