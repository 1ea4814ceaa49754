package winhooks.paths;

import java.util.List;

/** A line of Git Bash's {@code etc/fstab}. */
record FstabEntry(String source, Names point, String type) {
  static List<FstabEntry> parse(String fstab) {
    return fstab
        .lines()
        .map(line -> line.strip().split("\\s+"))
        .filter(fields -> fields.length >= 3)
        .filter(fields -> !fields[0].startsWith("#") && fields[1].startsWith("/"))
        .map(fields -> new FstabEntry(spaced(fields[0]), Names.of(spaced(fields[1])), fields[2]))
        .toList();
  }

  private static String spaced(String field) {
    return field.replace("\\040", " ");
  }
}
