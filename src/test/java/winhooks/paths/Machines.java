package winhooks.paths;

import java.util.Map;

/** The machines that the tables are converted on. */
final class Machines {
  static final String GIT = "C:\\Program Files\\Git";

  private static final String FSTAB =
      """
      # C:/commented /out ntfs binary 0 0
      none / cygdrive binary,posix=0,noacl,user 0 0
      none /tmp usertemp binary,posix=0,noacl 0 0
      C:/store /data ntfs binary 0 0
      D:/deep /data/deep ntfs binary 0 0
      C:/My\\040Docs /my\\040docs ntfs binary 0 0
      """;

  static final PathConverter WINDOWS =
      new PathConverter(
          new PathContext(
              Map.of(
                  "USERPROFILE", "C:\\users\\ann",
                  "USERNAME", "ann",
                  "TEMP", "C:\\users\\ann\\AppData\\Local\\Temp",
                  "SystemDrive", "C:",
                  "ProgramFiles(x86)", "C:\\Program Files (x86)"),
              "C:\\windows",
              GIT,
              FSTAB));

  private Machines() {}
}
