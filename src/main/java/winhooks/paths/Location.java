package winhooks.paths;

import java.util.Optional;

/** An absolute place on a Windows machine, apart from any way of writing it. */
record Location(Volume volume, Names names) {
  Location resolve(String path) {
    return new Location(volume, names.resolve(path));
  }

  Optional<Names> below(Location folder) {
    return volume.mixed().equalsIgnoreCase(folder.volume.mixed())
        ? names.below(folder.names)
        : Optional.empty();
  }

  boolean isSameAs(Location other) {
    return below(other).equals(Optional.of(Names.NONE));
  }

  String mixed() {
    return volume.mixed() + (isDriveRoot() ? "/" : names.slashed());
  }

  String windows() {
    return mixed().replace('/', '\\');
  }

  boolean isDriveRoot() {
    return volume instanceof Volume.Drive && names.size() == 0;
  }
}
