package winhooks.run;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.text.Fingerprint;

/**
 * What the user has asked us to leave alone. Each choice is the name of an empty file, so that no
 * damage to a file's content can undo one.
 */
public final class Choices {
  /** Stored by a full {@code restore}. It turns the session's set-up off. */
  static final String SESSION = "the session";

  private static final String HELD = "held";
  private static final String IGNORED = "ignored";

  private final Path folder;
  private final Set<String> held = new TreeSet<>();
  private final List<Ignored> ignored = new ArrayList<>();

  /** Without a rule, the whole plugin is ignored. */
  public record Ignored(String plugin, @Nullable String rule) {}

  /** Formats 1 and 2 kept the holds in the state. */
  Choices(Profile profile, State state) {
    folder = folder(profile);
    held.addAll(state.formerHolds());
    for (Path file : Disk.unwatched().list(folder)) {
      String[] parts = String.valueOf(file.getFileName()).split("\\.", -1);
      if (parts.length == 2 && parts[0].equals(HELD)) {
        held.add(decode(parts[1]));
      } else if (parts.length > 1
          && parts[0].equals(IGNORED)
          && !file.toString().endsWith(Marker.TEMPORARY)) {
        ignored.add(new Ignored(decode(parts[1]), parts.length > 2 ? parts[2] : null));
      }
    }
  }

  static Path folder(Profile profile) {
    return profile.state().resolve("choices");
  }

  private static String decode(String name) {
    return URLDecoder.decode(name.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  private static String encode(String id) {
    return URLEncoder.encode(id, StandardCharsets.UTF_8).replace(".", "%2E").replace("*", "%2A");
  }

  /** The ids of what was restored. */
  Set<String> held() {
    return Set.copyOf(held);
  }

  public List<Ignored> ignored() {
    return List.copyOf(ignored);
  }

  boolean ignores(Plugin plugin) {
    return ignores(plugin, null);
  }

  boolean ignores(Plugin plugin, @Nullable String rule) {
    // Before format 4, a project's settings were ignored in all projects at once.
    return !ignored.isEmpty()
        && (ignored.contains(new Ignored(idOf(plugin), rule))
            || ignored.contains(new Ignored(plugin.id(), rule)));
  }

  /** The settings of each project have an id of their own. */
  static String idOf(Plugin plugin) {
    return plugin.isOfAProject()
        ? plugin.id()
            + "@"
            + plugin.root().resolveSibling(".").normalize().getFileName()
            + "-"
            + Fingerprint.of(plugin.root().toString().toLowerCase(Locale.ROOT)).substring(0, 6)
        : plugin.id();
  }

  /**
   * The changes after which exactly these are held. The first also shows that this format is in
   * use.
   */
  List<Change> holding(Set<String> ids) {
    List<Change> changes = new ArrayList<>();
    changes.add(Change.writing(folder.resolve("format-" + Marker.FORMAT), ""));
    for (String id : ids) {
      changes.add(Change.writing(folder.resolve(HELD + "." + encode(id)), ""));
    }
    for (String id : held) {
      if (!ids.contains(id)) {
        changes.add(Change.removal(folder.resolve(HELD + "." + encode(id))));
      }
    }
    return changes;
  }

  Change ignoring(Ignored choice, boolean undo) {
    Path file =
        folder.resolve(
            IGNORED + "." + encode(choice.plugin) + (choice.rule == null ? "" : "." + choice.rule));
    return undo ? Change.removal(file) : Change.writing(file, "");
  }
}
