package winhooks.patch;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.text.Edit;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** Widens a matcher that names the Bash tool to the PowerShell tool, and takes that back. */
final class Matchers {
  static final String ADDED = "|PowerShell";

  private Matchers() {}

  /** A group shares its matcher, so all of its hooks must be able to present the call as Bash's. */
  static boolean isWidened(Entry entry, List<Entry> entries, Predicate<Integer> presents) {
    if (!(entry instanceof Handler handler) || !handler.group().get("matcher").isString()) {
      return false;
    }
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof Handler other
          && other.group().start() == handler.group().start()
          && !presents.test(i)) {
        return false;
      }
    }
    return true;
  }

  static Edit widen(Handler handler) {
    int quote = handler.group().get("matcher").end() - 1;
    return new Edit(quote, quote, ADDED);
  }

  /** Null when the user has rewritten the matcher since. */
  static @Nullable Edit narrow(JsonFile file, Handler handler) {
    Json matcher = handler.group().get("matcher");
    int quote = matcher.end() - 1;
    return matcher.isString() && file.source(matcher).endsWith(ADDED + '"')
        ? new Edit(quote - ADDED.length(), quote, "")
        : null;
  }
}
