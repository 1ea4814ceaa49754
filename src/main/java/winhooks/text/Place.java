package winhooks.text;

import java.nio.file.Path;

/** A line and column of a file. */
public record Place(Path file, Position position) {
  public static Place startOf(Path file) {
    return new Place(file, Position.START);
  }
}
