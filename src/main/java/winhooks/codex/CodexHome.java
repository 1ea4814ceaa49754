package winhooks.codex;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Limits;
import winhooks.text.Position;
import winhooks.text.Text;

/** What {@code CODEX_HOME} holds. Its {@code config.toml} is only ever read. */
public final class CodexHome {
  private final Profile profile;
  private final List<BadFile> problems = new ArrayList<>();
  private JsonNode config = MissingNode.getInstance();

  public CodexHome(Profile profile) {
    this.profile = profile;
    Path file = profile.config().resolve("config.toml");
    try {
      byte[] bytes = Disk.unwatched().read(file, Limits.JSON_BYTES);
      if (bytes != null) {
        config = new TomlMapper().readTree(Text.decode(file, bytes).content());
      }
    } catch (BadFile e) {
      problems.add(e);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      problems.add(
          new BadFile(file, new Position(line, 1), "is not valid TOML: " + e.getOriginalMessage()));
    }
  }

  /**
   * Null where Codex has installed no plugin. Our own state for it lies in that folder too, where
   * no automatic run goes.
   */
  public static @Nullable Profile profile(Host host) {
    String chosen = host.variable("CODEX_HOME");
    Path home = chosen != null ? host.resolve(chosen) : host.home().resolve(".codex");
    return Files.isDirectory(home.resolve("plugins/cache"))
        ? new Profile(home, home.resolve("plugins"), Profile.Client.CODEX)
        : null;
  }

  /**
   * Without a readable {@code config.toml}, nothing tells what a patch would turn off, so no plugin
   * is listed.
   */
  public Inventory inventory() {
    List<Plugin> plugins = new ArrayList<>();
    for (Path root : problems.isEmpty() ? profile.cachedVersions() : List.<Path>of()) {
      String name = root.getName(root.getNameCount() - 2).toString();
      if (Files.isDirectory(root) && !name.equals("win-hooks")) {
        plugins.add(
            new Plugin(
                name + "@" + root.getName(root.getNameCount() - 3),
                root,
                Plugin.Origin.CODEX,
                null));
      }
    }
    return new Inventory(plugins, List.copyOf(problems));
  }

  public boolean disables(Plugin plugin) {
    return !config.path("plugins").path(plugin.id()).path("enabled").asBoolean(true);
  }

  /**
   * Stands for the hashes that the user has approved for a plugin's hooks. Empty when there are
   * none.
   */
  public String approvals(Plugin plugin) {
    Set<String> hashes = new TreeSet<>();
    for (Map.Entry<String, JsonNode> hook : config.path("hooks").path("state").properties()) {
      if (hook.getKey().startsWith(plugin.id() + ":") && hook.getValue().has("trusted_hash")) {
        hashes.add(
            hook.getKey()
                + hook.getValue().path("trusted_hash")
                + hook.getValue().path("trusted_content_hash"));
      }
    }
    return hashes.isEmpty() ? "" : Fingerprint.of(hashes.toString());
  }
}
