package winhooks.patch;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import winhooks.claude.Handler;
import winhooks.text.Fingerprint;

/**
 * Names a wrapper after what it runs, and ends the name with a fingerprint of the whole command.
 */
final class WrapperNames {
  private static final int SHORT = 8;
  private static final int LONGEST_SLUG = 32;

  private final Map<String, String> identities = new HashMap<>();

  String of(Handler handler) {
    // The same command gets another wrapper when its failure must block.
    String stem = slug(handler) + (handler.blocksOnFailure() ? "-strict-" : "-");
    String whole = Fingerprint.of(handler.identity());
    String name = stem + whole.substring(0, SHORT);
    String owner = identities.putIfAbsent(name, handler.identity());
    return owner == null || owner.equals(handler.identity()) ? name : stem + whole;
  }

  static boolean belongsTo(String name, Handler original) {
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
  private static String slug(Handler handler) {
    String line = handler.display().split("\n", 2)[0].replace('\\', '/');
    String chosen = null;
    for (String word : line.replace("\"", "").replace("'", "").split(" ")) {
      String file = word.substring(word.lastIndexOf('/') + 1);
      int dot = file.lastIndexOf('.');
      if (word.contains("/") && !word.contains(">") && !file.isEmpty()) {
        chosen = dot > 0 ? file.substring(0, dot) : file;
      }
    }
    StringBuilder slug = new StringBuilder();
    String source = (chosen != null ? chosen : line.split(" ", 2)[0]).toLowerCase(Locale.ROOT);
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
}
