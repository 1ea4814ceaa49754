package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** The three standard streams. Text is UTF-8, whatever the code page. */
final class Console {
  private final InputStream stdin;
  private final OutputStream stdout;
  private final OutputStream stderr;

  Console(InputStream stdin, OutputStream stdout, OutputStream stderr) {
    this.stdin = stdin;
    this.stdout = new BufferedOutputStream(stdout);
    this.stderr = stderr;
  }

  InputStream stdin() {
    return stdin;
  }

  void print(String text) {
    try {
      stdout.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void printError(String text) {
    flush();
    try {
      stderr.write(text.getBytes(UTF_8));
    } catch (IOException ignored) {
      // A closed stderr must not change the result.
    }
  }

  void flush() {
    try {
      stdout.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
