package winhooks.claude;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.machine.Host;

/** Where one user's Claude Code, or Codex, keeps its files. */
public record Profile(Path config, Path plugins, Client client) {
  public enum Client {
    CLAUDE_CODE,
    CODEX
  }

  public Profile(Path config, Path plugins) {
    this(config, plugins, Client.CLAUDE_CODE);
  }

  public boolean isCodex() {
    return client == Client.CODEX;
  }

  public static Profile of(Host host, @Nullable String configOverride) {
    String chosen = configOverride != null ? configOverride : host.variable("CLAUDE_CONFIG_DIR");
    Path config = chosen != null ? host.resolve(chosen) : host.home().resolve(".claude");
    String cache = host.variable("CLAUDE_CODE_PLUGIN_CACHE_DIR");
    return new Profile(config, cache != null ? host.resolve(cache) : config.resolve("plugins"));
  }

  public Path registry() {
    return plugins.resolve("installed_plugins.json");
  }

  /** Ours. Not CLAUDE_PLUGIN_DATA, which an uninstall deletes while patched hooks need it. */
  public Path state() {
    return config.resolve("win-hooks");
  }

  /**
   * Every version of every plugin that is still on the disk. An open session may run a superseded
   * one.
   */
  public List<Path> cachedVersions() {
    List<Path> folders = List.of(plugins.resolve("cache"));
    for (int depth = 0; depth < 3; depth++) {
      folders = folders.stream().flatMap(folder -> Disk.unwatched().list(folder).stream()).toList();
    }
    return folders;
  }
}
