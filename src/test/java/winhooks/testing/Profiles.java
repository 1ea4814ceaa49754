package winhooks.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import winhooks.cli.Main;
import winhooks.machine.Host;
import winhooks.machine.Processes;
import winhooks.machine.Programs;

/** A throwaway Claude Code profile on any file system, and the command line run against it. */
public class Profiles {
  public static final ObjectMapper JSON = new ObjectMapper();

  public final Path home;
  public final Path config;
  public final Path project;
  public final Map<String, String> environment = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  public Path jar;
  public Programs programs = new Processes();
  private final Map<String, Object> installed = new LinkedHashMap<>();

  public record Result(int status, String out, String err) {
    public JsonNode json() {
      return parse(out);
    }
  }

  public Profiles(Path home) {
    this.home = home;
    config = home.resolve(".claude");
    project = home.resolve("my project");
    write(project.resolve("README"), "");
    environment.put("HOME", home.toString());
    environment.put("USERPROFILE", home.toString());
    register();
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A hooks file. Each handler is a command, or a map of a handler's keys. */
  public static String hooks(Object... handlers) {
    List<Object> list = new ArrayList<>();
    for (Object handler : handlers) {
      Map<Object, Object> whole = new LinkedHashMap<>(Map.of("type", "command"));
      whole.putAll(
          handler instanceof Map<?, ?> map ? new TreeMap<>(map) : Map.of("command", handler));
      list.add(whole);
    }
    Object events = Map.of("SessionStart", List.of(Map.of("hooks", list)));
    return JSON.valueToTree(Map.of("hooks", events)).toPrettyString().replace("\r", "") + "\n";
  }

  public static Map<String, Object> execForm(String command, String... arguments) {
    return Map.of("command", command, "args", List.of(arguments));
  }

  /** Installs a plugin from alternating file names and contents. */
  public Path install(String name, String... files) {
    Path root = config.resolve("plugins/cache/market").resolve(name).resolve("1.0.0");
    write(
        root.resolve(".claude-plugin/plugin.json"),
        JSON.valueToTree(Map.of("name", name)).toString());
    for (int i = 0; i < files.length; i += 2) {
      write(root.resolve(files[i]), files[i + 1]);
    }
    installed.put(
        name + "@market", List.of(Map.of("scope", "user", "installPath", root.toString())));
    register();
    return root;
  }

  /** Installs a plugin with one hook. */
  public Path plugin(String name, Object handler, String... files) {
    Path root = install(name, files);
    write(root.resolve("hooks/hooks.json"), hooks(handler));
    return root;
  }

  private void register() {
    write(
        registry(), JSON.valueToTree(Map.of("version", 2, "plugins", installed)).toPrettyString());
  }

  public Path registry() {
    return config.resolve("plugins/installed_plugins.json");
  }

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      Files.write(file, bytes);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void delete(Path path) {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every file and folder below, with its bytes. */
  public static Map<String, String> tree(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      Map<String, String> tree = new TreeMap<>();
      for (Path file : files.toList()) {
        boolean plain = Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
        tree.put(
            root.relativize(file).toString(),
            plain ? Files.readString(file, StandardCharsets.ISO_8859_1) : "/");
      }
      return tree;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<JsonNode> handlers(Path file) {
    return parse(read(file)).findParents("command");
  }

  public Host host() {
    return new Host(
        home.getFileSystem(), environment, project, programs, home.resolve("java"), jar);
  }

  public Result run(String... arguments) {
    return run(host(), false, Stream.concat(Stream.of("--any-os"), Stream.of(arguments)).toList());
  }

  /** Our own SessionStart hook, without the launcher. */
  public JsonNode start() {
    return run(host(), false, List.of("hook", "SessionStart")).json();
  }

  public static Result run(Host host, boolean terminal, List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(host, arguments, out, err, terminal);
    return new Result(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The ids of the rules that status names, in order. */
  public List<String> rules() {
    return run("status", "--json").json().findValuesAsText("rule").stream().distinct().toList();
  }
}
