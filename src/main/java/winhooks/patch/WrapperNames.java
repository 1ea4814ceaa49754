package winhooks.patch;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.text.Fingerprint;

/**
 * Names a wrapper after its plugin and what it runs, and ends the name with a fingerprint of the
 * whole command. Claude Code logs a failure by command only, so the plugin's name tells two alike
 * apart.
 */
final class WrapperNames {
  /** After a slug's dash it makes two dashes, which no slug has. It marks a hook's second entry. */
  static final String SECOND_ENTRY = "-pwsh-";

  /** The same, for a hook whose matcher format 3 widened to the PowerShell tool. */
  private static final String WIDENED = "-ps-";

  private static final int SHORT = 8;
  private static final int LONGEST_SLUG = 32;

  private final Map<String, String> identities = new HashMap<>();

  /**
   * A hook that has a wrapper keeps its name, so that an open session gets the new content. The
   * mark tells apart two wrappers of one command.
   */
  String of(Plugin plugin, Entry entry, @Nullable String now, String mark) {
    String identity = entry.launch().identity();
    // A server's arguments may be secrets. The same command gets another wrapper when its failure
    // must block.
    String stem =
        slug(entry instanceof Server server ? server.name() : subject(entry.launch()))
            + (entry.blocksOnFailure() ? "-strict-" : "-")
            + mark;
    String whole = Fingerprint.of(identity);
    boolean hasFormatOneName = (stem + whole.substring(0, SHORT)).equals(now);
    String prefix = hasFormatOneName ? "" : slug(plugin.name()) + "-";
    String name = prefix + stem + whole.substring(0, SHORT);
    String owner = identities.putIfAbsent(name, identity);
    return owner == null || owner.equals(identity) ? name : prefix + stem + whole;
  }

  /** The entry of a backup that a wrapper is named for. One at the same place comes first. */
  static @Nullable Entry owner(String name, Entry patched, @Nullable Declaration backup) {
    Entry found = null;
    if (backup != null) {
      for (Entry entry : backup.entries()) {
        if (belongsTo(name, entry.launch())
            && (found == null || entry.launch().place().equals(patched.launch().place()))) {
          found = entry;
        }
      }
    }
    return found;
  }

  static boolean belongsTo(String name, Launch original) {
    return Fingerprint.of(original.identity())
        .startsWith(name.substring(name.lastIndexOf('-') + 1));
  }

  static boolean isName(String name) {
    int digits = name.length() - name.lastIndexOf('-') - 1;
    return name.indexOf('-') > 0 && (digits == SHORT || digits == 2 * SHORT);
  }

  static boolean isNameCharacter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-';
  }

  /** The last file name with an extension in the first line, or else its first word. */
  private static String subject(Launch launch) {
    String line = launch.display().split("\n", 2)[0].replace('\\', '/');
    String chosen = null;
    for (String word : line.replace("\"", "").replace("'", "").split(" ")) {
      String file = word.substring(word.lastIndexOf('/') + 1);
      int dot = file.lastIndexOf('.');
      if (word.contains("/") && !word.contains(">") && !file.isEmpty()) {
        chosen = dot > 0 ? file.substring(0, dot) : file;
      }
    }
    return chosen != null ? chosen : line.split(" ", 2)[0];
  }

  private static String slug(String name) {
    StringBuilder slug = new StringBuilder();
    String source = name.toLowerCase(Locale.ROOT);
    for (int i = 0; i < source.length() && slug.length() < LONGEST_SLUG; i++) {
      boolean kept = isNameCharacter(source.charAt(i)) && source.charAt(i) != '-';
      boolean separates = !slug.isEmpty() && slug.charAt(slug.length() - 1) != '-';
      slug.append(kept ? String.valueOf(source.charAt(i)) : separates ? "-" : "");
    }
    String text = slug.toString();
    return text.isEmpty()
        ? "hook"
        : text.endsWith("-") ? text.substring(0, text.length() - 1) : text;
  }

  static boolean isWidened(String name) {
    return name.contains("-" + WIDENED);
  }

  static boolean isSecondEntry(String name) {
    return name.contains("-" + SECOND_ENTRY);
  }
}
