package winhooks.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import winhooks.machine.Host;
import winhooks.machine.LightJava;
import winhooks.report.HookMessage;
import winhooks.report.Terminal;
import winhooks.run.AutomaticRun;
import winhooks.run.Trigger;

/** The entry point of the jar. */
public final class Main {
  private Main() {}

  public static void main(String[] given) {
    Host host = Host.current();
    if (given.length > 0 && given[0].equals("check")) {
      LightJava.run(host, List.of(given)).ifPresent(System::exit);
    }
    List<String> arguments = given.length == 0 ? fromLauncher(host) : List.of(given);
    System.exit(
        run(
            host,
            arguments,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            !isHook(arguments) && isTerminal()));
  }

  /** Runs one command, and returns its exit code. */
  public static int run(
      Host host, List<String> arguments, OutputStream out, OutputStream err, boolean isTerminal) {
    // An automatic run does without picocli, whose start takes longer than the repairs.
    if (isHook(arguments)) {
      new Terminal(out, StandardCharsets.UTF_8, false)
          .raw(new AutomaticRun(host, Trigger.named(arguments.get(1)), HookMessage::write).reply());
      return 0;
    }
    Charset charset = charset(isTerminal);
    return new WinHooks(
            host,
            new Terminal(out, charset, Terminal.wantsColour(host, isTerminal)),
            new Terminal(err, charset, false),
            isTerminal)
        .execute(arguments);
  }

  private static boolean isHook(List<String> arguments) {
    return arguments.size() == 2 && arguments.get(0).equals("hook");
  }

  /** The launcher passes arguments in the environment, where no code page garbles them. */
  private static List<String> fromLauncher(Host host) {
    List<String> arguments = new ArrayList<>();
    String count = host.environment().getOrDefault("WIN_HOOKS_ARGS", "0");
    while (!count.equals(String.valueOf(arguments.size())) && arguments.size() < 100) {
      arguments.add(host.environment().getOrDefault("WIN_HOOKS_ARG_" + arguments.size(), ""));
    }
    return arguments;
  }

  /** From Java 22 to 24 there is a console even when the output is redirected. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** A console has its code page. Claude Code and Git Bash read pipes as UTF-8. */
  private static Charset charset(boolean isTerminal) {
    String name =
        System.getProperty(
            "sun.stdout.encoding",
            isTerminal ? System.getProperty("stdout.encoding", "UTF-8") : "UTF-8");
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return StandardCharsets.UTF_8;
    }
  }
}
