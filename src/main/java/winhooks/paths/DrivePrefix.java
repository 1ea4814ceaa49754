package winhooks.paths;

import java.util.Optional;

/** The POSIX folder that holds a one-letter folder for each drive. */
record DrivePrefix(Names folder) {
  static final DrivePrefix MSYS = new DrivePrefix(Names.NONE);
  static final DrivePrefix CYGWIN = new DrivePrefix(Names.of("/cygdrive"));
  static final DrivePrefix WSL = new DrivePrefix(Names.of("/mnt"));

  /** Git Bash and Cygwin both have this one, whatever their own prefix is. */
  static final DrivePrefix PROC = new DrivePrefix(Names.of("/proc/cygdrive"));

  Optional<Location> read(Names path) {
    return path.below(folder)
        .filter(rest -> rest.first().matches("[A-Za-z]"))
        .map(rest -> new Location(new Volume.Drive(rest.first().charAt(0)), rest.skip(1)));
  }

  /** A share needs no prefix: Git Bash and Cygwin read {@code //host/share}. */
  String write(Location location) {
    if (!(location.volume() instanceof Volume.Drive drive)) {
      return location.mixed();
    }
    String rest = location.isDriveRoot() ? "/" : location.names().slashed();
    return folder.slashed() + "/" + Character.toLowerCase(drive.letter()) + rest;
  }
}
