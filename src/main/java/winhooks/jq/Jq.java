package winhooks.jq;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** A stand-in for the jq command. {@code docs/jq.md} says what it supports. */
public final class Jq {
  private static final int BROKEN_PIPE = 141;

  private Jq() {}

  public static void main(String[] args) {
    Map<String, String> variables = System.getenv();
    Caller caller =
        args.length == 0 && ShellCaller.isHandedOver(variables)
            ? new ShellCaller(variables)
            : new DirectCaller(List.of(args), variables, new File("."));
    int exitCode =
        run(
            caller,
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err));
    // Nothing is left to flush, and exit() looks for a logger first on newer runtimes.
    Runtime.getRuntime().halt(exitCode);
  }

  static int run(Caller caller, InputStream stdin, OutputStream stdout, OutputStream stderr) {
    Console console = new Console(stdin, stdout, stderr);
    try {
      int exitCode = runOrExplain(caller, console);
      console.flush();
      return exitCode;
    } catch (UncheckedIOException readerHasGone) {
      return BROKEN_PIPE;
    }
  }

  private static int runOrExplain(Caller caller, Console console) {
    Failure failure;
    try {
      return new Invocation(caller, console).run();
    } catch (Failure e) {
      failure = e;
    } catch (UncheckedIOException e) {
      throw e;
    } catch (StackOverflowError e) {
      failure = Failure.unsupported(Failure.RUNTIME, "recursion this deep");
    } catch (RuntimeException | OutOfMemoryError e) {
      failure = Failure.unsupported(Failure.RUNTIME, "this operation (" + e + ")");
    }
    console.printError(failure.text());
    return failure.exitCode();
  }
}
