package winhooks.paths;

import java.util.Optional;
import java.util.regex.Pattern;

/** Works out which place a pasted path names. */
final class PathReader {
  private static final Pattern DEVICE_OR_LONG = Pattern.compile("[/\\\\]{2}[?.][/\\\\]");
  private static final Pattern HOST = Pattern.compile("[/\\\\]{2}[^/\\\\]|\\\\\\\\");
  private static final Pattern FOLDER_ENDING = Pattern.compile("[/\\\\]\\.{0,2}$");

  private final PathContext context;
  private final PosixTree posix;

  PathReader(PathContext context, PosixTree posix) {
    this.context = context;
    this.posix = posix;
  }

  Target read(String pasted) throws Refusal {
    // Editors print the path of a file URL as /c:/Users.
    String path = decode(PastedText.clean(pasted)).replaceFirst("^/(?=[A-Za-z]:[/\\\\])", "");
    Misreading.refuseAny(path);
    return new Target(locate(path), FOLDER_ENDING.matcher(path).find());
  }

  private String decode(String text) throws Refusal {
    if (FileUrl.matches(text)) {
      return FileUrl.toPath(text);
    }
    // Windows takes what follows \\?\ literally.
    return DEVICE_OR_LONG.matcher(text).lookingAt() ? text : new Variables(context).expand(text);
  }

  private Location locate(String path) throws Refusal {
    Optional<Location> absolute = WindowsSyntax.parse(path);
    if (absolute.isPresent()) {
      return absolute.get();
    }
    if (DEVICE_OR_LONG.matcher(path).lookingAt()) {
      throw new Refusal(
          "it names a device or a volume, not a file on a drive or a share",
          "Use it as it is in a native program, or give a path with a drive letter");
    }
    if (HOST.matcher(path).lookingAt()) {
      throw new Refusal(
          "it starts as a network path but names no share",
          "Write \\\\host\\share, or \\\\wsl.localhost\\DISTRO for WSL");
    }
    return path.startsWith("/") ? posix.locate(Names.of(path)) : relative(path);
  }

  private Location relative(String path) throws Refusal {
    boolean fromRoot = path.startsWith("\\");
    Location current = WindowsSyntax.parse(context.currentDirectory()).orElse(null);
    if (current != null) {
      return fromRoot ? new Location(current.volume(), Names.of(path)) : current.resolve(path);
    }
    if (fromRoot) {
      throw new Refusal(
          "it starts at the root of the current drive, and there is no current drive here",
          "Put the drive first, as in C:" + path);
    }
    return posix.locateOnHost(Names.of(context.currentDirectory()).resolve(path));
  }
}
