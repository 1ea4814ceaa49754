package winhooks.paths;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Absolute Windows paths, with either separator: drives, shares and their long forms. */
final class WindowsSyntax {
  private static final Pattern DRIVE = Pattern.compile("(?://[?.]/+|/\\?\\?/)?([A-Za-z]):/");
  private static final Pattern SHARE =
      Pattern.compile("(?i)//(?:[?.]/+UNC/+|(?![?.]/))([^/]+)/+(?!\\.\\.?(?:/|$))([^/]+)");

  private WindowsSyntax() {}

  static Optional<Location> parse(String path) {
    String mixed = path.replace('\\', '/');
    Matcher drive = DRIVE.matcher(mixed);
    if (drive.lookingAt()) {
      return on(new Volume.Drive(drive.group(1).charAt(0)), mixed.substring(drive.end()));
    }
    Matcher share = SHARE.matcher(mixed);
    if (share.lookingAt()) {
      return on(new Volume.Share(share.group(1), share.group(2)), mixed.substring(share.end()));
    }
    return Optional.empty();
  }

  private static Optional<Location> on(Volume volume, String rest) {
    return Optional.of(new Location(volume, Names.of(rest)));
  }
}
