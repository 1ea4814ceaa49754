package winhooks.paths;

/**
 * Converts a pasted path to an absolute path in another form.
 *
 * <p>It works on text alone, so it gives the same answer on every OS. It does not follow links,
 * expand 8.3 names, add {@code .exe} or check that a file exists.
 */
public final class PathConverter {
  private final PathReader reader;
  private final PathWriter writer;

  public PathConverter(PathContext context) {
    GitMounts mounts = GitMounts.of(context);
    reader = new PathReader(context, new PosixTree(context, mounts));
    writer = new PathWriter(context, mounts);
  }

  /** Reads {@code pasted} in whichever form it has, and writes it in the form {@code to}. */
  public String convert(String pasted, PathForm to) throws PathException {
    try {
      return writer.write(reader.read(pasted), to);
    } catch (Refusal refusal) {
      throw new PathException(pasted.strip(), refusal);
    }
  }
}
