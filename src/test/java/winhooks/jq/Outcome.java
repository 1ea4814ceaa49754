package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** How a process ended. Stdout must be valid UTF-8, so equal text means equal bytes. */
record Outcome(int exitCode, String stdout, String stderr) {
  static Outcome of(int exitCode, byte[] stdout, byte[] stderr) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(stdout)).toString();
      return new Outcome(exitCode, text, new String(stderr, UTF_8));
    } catch (CharacterCodingException e) {
      throw new AssertionError("stdout is not UTF-8", e);
    }
  }

  Outcome withoutStderr() {
    return new Outcome(exitCode, stdout, "");
  }
}
