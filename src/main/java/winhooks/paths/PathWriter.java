package winhooks.paths;

/** Writes a place in one of the forms. */
final class PathWriter {
  private final PathContext context;
  private final GitMounts mounts;

  PathWriter(PathContext context, GitMounts mounts) {
    this.context = context;
    this.mounts = mounts;
  }

  String write(Target target, PathForm form) throws Refusal {
    Location location = target.location();
    String path =
        switch (form) {
          case WINDOWS -> location.windows();
          case MIXED -> location.mixed();
          case MSYS -> mounts.write(location);
          case CYGWIN -> DrivePrefix.CYGWIN.write(location);
          case WSL -> wsl(location);
        };
    String separator = form == PathForm.WINDOWS ? "\\" : "/";
    return target.endsInSeparator() && !path.endsWith(separator) ? path + separator : path;
  }

  private String wsl(Location location) throws Refusal {
    if (!(location.volume() instanceof Volume.Share share)) {
      return DrivePrefix.WSL.write(location);
    }
    if (!share.isWsl()) {
      throw new Refusal(
          "it is on a network share, which WSL does not mount by itself",
          "Mount it in WSL with sudo mount -t drvfs '"
              + new Location(share, Names.NONE).windows()
              + "' FOLDER, and use the path under FOLDER");
    }
    String current = context.wslDistribution().orElse(share.name());
    if (!current.equalsIgnoreCase(share.name())) {
      throw new Refusal(
          "it is in the WSL distribution " + share.name() + ", and this is " + current,
          "Open that one with wsl.exe -d " + share.name());
    }
    return location.names().size() == 0 ? "/" : location.names().slashed();
  }
}
