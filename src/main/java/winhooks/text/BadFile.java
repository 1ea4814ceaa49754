package winhooks.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** A file that cannot be used, with the place and the cause in words for the user. */
public final class BadFile extends Exception {
  private final Path file;
  private final Position position;
  private final String problem;

  public BadFile(Path file, Position position, String problem) {
    super(file + ":" + position.line() + ": " + problem, null, false, false);
    this.file = file;
    this.position = position;
    this.problem = problem;
  }

  public BadFile(Path file, String problem) {
    this(file, Position.START, problem);
  }

  /** The cause of a failed read or write, without the path that Java repeats in its message. */
  public static String describe(IOException failure) {
    if (Texts.containsAny(
        String.valueOf(failure.getMessage()),
        List.of("No space left", "not enough space", "Disk full", "quota"))) {
      return "the disk is full";
    }
    if (failure instanceof FileSystemException known && known.getReason() != null) {
      return known.getReason().strip();
    }
    if (failure instanceof AccessDeniedException) {
      return "access is denied, or another program holds it open";
    }
    if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    }
    return failure.getMessage() == null ? failure.getClass().getSimpleName() : failure.getMessage();
  }

  public Path file() {
    return file;
  }

  public Position position() {
    return position;
  }

  public String problem() {
    return problem;
  }
}
