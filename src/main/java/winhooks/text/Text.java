package winhooks.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;

/** A file's characters and how they were stored. {@link #bytes} gives back what was decoded. */
public record Text(String content, Encoding encoding) {
  /** Refuses bytes that would not survive being written back. */
  public static Text decode(Path file, byte[] bytes) throws BadFile {
    Encoding encoding = Encoding.of(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean failed =
        encoding.charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String content = chars.flip().toString();
    if (failed) {
      throw new BadFile(
          file,
          Position.of(content, content.length()),
          "is not valid " + encoding.charset.name() + "; save it as UTF-8");
    }
    return new Text(encoding.marked ? content.substring(1) : content, encoding);
  }

  public byte[] bytes() {
    return (encoding.marked ? "\uFEFF" + content : content).getBytes(encoding.charset);
  }
}
