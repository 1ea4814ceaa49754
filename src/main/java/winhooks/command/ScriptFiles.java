package winhooks.command;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.text.BadFile;
import winhooks.text.Limits;

/** The files of one plugin, each read once and within the limits. */
public final class ScriptFiles {
  private static final int LINKS_IN_A_ROW = 8;
  private static final List<String> NO_SCRIPTS =
      List.of("_hooks", ".md", ".json", ".map", ".d.ts", ".png");
  private static final List<String> NOT_FOR_HOOKS =
      List.of(
          "node_modules",
          "venv",
          "test",
          "tests",
          "docs",
          "examples",
          "_win-hooks",
          "__pycache__",
          "__tests__");

  private final Map<Path, Optional<Link>> textLinks = new HashMap<>();
  private final Map<Path, Boolean> present = new HashMap<>();
  private final Map<String, List<Path>> shippedByName = new HashMap<>();

  private final Deadline deadline;

  private final Plugin plugin;
  private final Path project;
  private final Disk disk;
  private final Map<Path, @Nullable ScriptFile> files = new HashMap<>();
  private @Nullable List<Path> shipped;

  private int bytesRead;
  private long commandsFollowed;

  /** A link that Git checked out as text. Without a target, it leads out or to nothing. */
  public record Link(ScriptFile file, @Nullable Path target) {}

  public ScriptFiles(Plugin plugin, Path project, Disk disk, Deadline deadline) {
    this.deadline = deadline;
    this.plugin = plugin;
    this.project = project;
    this.disk = disk;
  }

  /** Null for a relative path without a base, and for a plugin's path that lies outside it. */
  public @Nullable Path resolve(@Nullable Path base, String text) {
    String name = text.replace('\\', '/');
    if (Spelling.isWindows(project.getFileSystem())) {
      name = Spelling.withDrive(name);
    }
    try {
      Path path = base == null ? project.getFileSystem().getPath(name) : base.resolve(name);
      path = path.normalize();
      // Reading a share would be network access.
      boolean own =
          plugin.origin().isSettings() ? !name.startsWith("//") : path.startsWith(plugin.root());
      return path.isAbsolute() && own ? path : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Null when there is no such file. */
  public @Nullable ScriptFile get(Path path) {
    deadline.check();
    if (!files.containsKey(path)) {
      files.put(path, read(path));
    }
    return files.get(path);
  }

  private @Nullable ScriptFile read(Path path) {
    if (bytesRead > Limits.SCRIPT_BYTES_PER_PLUGIN) {
      String problem =
          "lies past the limit of " + (Limits.SCRIPT_BYTES_PER_PLUGIN >> 20) + " MB of scripts";
      return Files.exists(path) ? ScriptFile.unread(path, problem) : null;
    }
    try {
      byte[] bytes = disk.read(path, Limits.SCRIPT_BYTES);
      if (bytes == null) {
        return null;
      }
      bytesRead += bytes.length;
      return new ScriptFile(path, bytes, null);
    } catch (BadFile e) {
      return ScriptFile.unread(path, Files.isDirectory(path) ? null : e.problem());
    }
  }

  /** A file of this name beside a script, or in a folder above it. */
  public @Nullable Path near(@Nullable ScriptFile file, String name) {
    Path first = file == null ? plugin.root() : file.path().getParent();
    // A script that a settings hook names may lie anywhere. Then only its own folder is searched.
    for (Path folder = first;
        folder != null && (folder.equals(first) || folder.startsWith(plugin.root()));
        folder = folder.getParent()) {
      Path path = resolve(folder, name);
      if (path != null && present.computeIfAbsent(path, Files::exists) && get(path) != null) {
        return path;
      }
    }
    return null;
  }

  /** The files of the plugin whose path ends in these folders and this name. */
  public List<Path> endingIn(String relative) {
    shipped();
    return shippedByName
        .getOrDefault(relative.substring(relative.lastIndexOf('/') + 1), List.of())
        .stream()
        .filter(path -> Spelling.mixed(path).endsWith("/" + relative))
        .toList();
  }

  /** Goes by the name alone, since asking the disk about each file is slow on Windows. */
  private static boolean mayServeAHook(String name) {
    for (String ending : NO_SCRIPTS) {
      if (name.endsWith(ending)) {
        return false;
      }
    }
    return !name.startsWith(".") && !NOT_FOR_HOOKS.contains(name);
  }

  private List<Path> shipped() {
    if (shipped == null) {
      shipped = new ArrayList<>();
      Deque<Path> folders =
          new ArrayDeque<>(plugin.origin().isSettings() ? List.of() : List.of(plugin.root()));
      for (int seen = 0; !folders.isEmpty() && seen < Limits.FOLDERS_PER_PLUGIN; seen++) {
        for (Path path : Disk.unwatched().list(folders.remove())) {
          String name = String.valueOf(path.getFileName());
          BasicFileAttributes entry = mayServeAHook(name) ? Disk.unlessLink(path) : null;
          if (entry != null) {
            (entry.isDirectory() ? folders : shipped).add(path);
            shippedByName.computeIfAbsent(name, key -> new ArrayList<>()).add(path);
          }
        }
      }
    }
    return shipped;
  }

  public Plugin plugin() {
    return plugin;
  }

  public Path project() {
    return project;
  }

  /** Counts a script's commands against the plugin's limit. Past it, returns the cause. */
  public @Nullable String charge(Script script) {
    commandsFollowed += script.commands().size();
    return commandsFollowed > Limits.COMMANDS_PER_PLUGIN
        ? "lies past the limit of " + Limits.COMMANDS_PER_PLUGIN + " commands for one plugin"
        : null;
  }

  /** The text link on the way to this path, which may be one of its folders. */
  public @Nullable Link link(Path path) {
    return textLinks.computeIfAbsent(path, key -> Optional.ofNullable(findLink(key))).orElse(null);
  }

  private @Nullable Link findLink(Path path) {
    Link first = step(path);
    Link last = first;
    for (int i = 0; first != null && last != null && i < LINKS_IN_A_ROW; i++) {
      Path target = last.target;
      Link next = target == null ? null : step(target);
      if (next == null) {
        return new Link(first.file, target != null && get(target) != null ? target : null);
      }
      last = next;
    }
    return first == null ? null : new Link(first.file, null);
  }

  private @Nullable Link step(Path path) {
    Path existing = path;
    while (existing != null && existing.startsWith(plugin.root()) && get(existing) == null) {
      existing = existing.getParent();
    }
    ScriptFile file =
        existing == null || !existing.startsWith(plugin.root()) ? null : get(existing);
    if (file == null || !file.looksLikeLink()) {
      return null;
    }
    Path target = resolve(file.path().getParent(), file.text());
    if (target != null && !target.equals(file.path()) && get(target) != null) {
      return new Link(file, target.resolve(file.path().relativize(path)));
    }
    return file.text().startsWith("../") ? new Link(file, null) : null;
  }

  /** A path inside the plugin as a quoted shell word. */
  public String word(Path path) {
    String relative = Spelling.mixed(plugin.root().relativize(path));
    return plugin.origin().isSettings()
        ? Quoting.word(Spelling.mixed(path))
        : "\"${CLAUDE_PLUGIN_ROOT}/" + Quoting.insideDoubleQuotes(relative) + "\"";
  }

  /** Whether the plugin has a file or folder at this path below its root. */
  public boolean ships(String path) {
    Path file = resolve(plugin.root(), "./" + path);
    return file != null && disk.exists(file);
  }

  public Deadline deadline() {
    return deadline;
  }
}
