package winhooks.claude;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Limits;
import winhooks.text.Text;

/** Finds all that a plugin runs besides its hooks and servers. */
public final class Tasks {
  private static final Pattern INLINE =
      Pattern.compile(
          "(?<!\\S)!`([^`\\n]+)`|^```!\\s*\\n(.*?)\\n```", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern FENCE = Pattern.compile("^[ \\t]*```", Pattern.MULTILINE);
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?:\\b(python3|python|bash|sh|node|bun|uv run)"
              + " +)?[\"']?(?<![\\w./-])(?:\\$\\{?\\w{1,30}\\}?\"?/|\\{baseDir}/)?([\\w./-]{1,200}\\.(?:py|sh|[cm]?js))\\b");

  private static final Pattern MODULE = Pattern.compile("\\b(python3?) +-m +(\\w[\\w.]{0,200})");
  private static final List<String> EXTENSIONS = List.of(".py", ".sh", ".js", ".cjs", ".mjs");
  private static final int NEAR = 160;

  private final Plugin plugin;
  private final Disk disk;
  private final Set<Path> scripts = new HashSet<>();
  private final List<Declaration> found = new ArrayList<>();

  private Tasks(Plugin plugin, Disk disk) {
    this.plugin = plugin;
    this.disk = disk;
  }

  /** A file that cannot be read is passed over here, and reported where its hooks are read. */
  public static List<Declaration> of(Plugin plugin, Declarations declarations, Disk disk) {
    Tasks tasks = new Tasks(plugin, disk);
    declarations.markdown().forEach(tasks::readMarkdown);
    for (Path program : disk.list(plugin.root().resolve("bin"))) {
      if (new String(Disk.part(program, 0, 2), StandardCharsets.UTF_8).equals("#!")
          && tasks.scripts.add(program)) {
        tasks.keep(program, "", List.of(Task.of(Task.Kind.SCRIPT, tasks.word(program), 0)));
      }
    }
    for (String name : List.of("monitors/monitors.json", ".mcp.json", Plugin.MANIFEST)) {
      tasks.readJson(plugin.root().resolve(name));
    }
    return List.copyOf(tasks.found);
  }

  /** Whether it has anything in which a script could be named. */
  public static boolean mayExist(Plugin plugin) {
    return Stream.of("skills", "commands", "agents", "bin", "SKILL.md")
        .anyMatch(name -> Files.exists(plugin.root().resolve(name)));
  }

  private void readMarkdown(Path file, String text) {
    List<Entry> tasks = new ArrayList<>();
    StringBuilder prose = new StringBuilder(text);
    boolean mayHaveInline = text.contains("!`") || text.contains("```!");
    long fences = 0;
    int counted = 0;
    for (Matcher inline = INLINE.matcher(text); mayHaveInline && inline.find(); ) {
      fences +=
          FENCE
              .matcher(text)
              .region(counted, inline.start())
              .useAnchoringBounds(false)
              .results()
              .count();
      counted = inline.start();
      boolean isInExample = fences % 2 == 1;
      int group = inline.group(1) != null ? 1 : 2;
      String command =
          inline
              .group(group)
              .replace(
                  "${CLAUDE_SKILL_DIR}",
                  "${CLAUDE_PLUGIN_ROOT}/" + relative(file.resolveSibling(".").normalize()));
      // Only skills and commands run these.
      if (!file.startsWith(plugin.root().resolve("agents"))
          && !isInExample
          && Script.parseCommand(command).problem() == null) {
        tasks.add(Task.of(Task.Kind.INLINE_COMMAND, command, inline.start(group)));
      }
      prose.replace(inline.start(), inline.end(), " ".repeat(inline.end() - inline.start()));
    }
    // The frontmatter's hooks are read as hooks.
    int body = text.startsWith("---") ? Math.max(0, text.indexOf("\n---")) : 0;
    Matcher named = SCRIPT.matcher(prose).useTransparentBounds(true);
    for (int at = text.indexOf('.', body); at >= 0; at = text.indexOf('.', at + 1)) {
      // The pattern is costly, so it is tried only around an extension.
      String extension = extensionAt(text, at);
      if (extension == null
          || !named.region(Math.max(body, at - NEAR), at + extension.length()).find()) {
        continue;
      }
      body = named.end();
      Path script = shipped(file, named.group(2));
      if (script != null && scripts.add(script)) {
        String name = script.toString();
        String usual = name.endsWith(".py") ? "python" : name.endsWith(".sh") ? "bash" : "node";
        tasks.add(
            Task.of(
                Task.Kind.SCRIPT,
                Objects.requireNonNullElse(named.group(1), usual) + " " + word(script),
                named.start()));
      }
    }
    for (Matcher module = MODULE.matcher(prose); text.contains(" -m ") && module.find(); ) {
      String path = module.group(2).replace('.', '/');
      for (String name :
          List.of(
              path + ".py",
              path + "/__main__.py",
              "scripts/" + path + ".py",
              "scripts/" + path + "/__main__.py")) {
        Path script = shipped(file, name);
        if (script != null && scripts.add(script)) {
          tasks.add(
              Task.of(Task.Kind.SCRIPT, module.group(1) + " " + word(script), module.start()));
        }
      }
    }
    keep(file, text, tasks);
  }

  private static @Nullable String extensionAt(String text, int dot) {
    for (String extension : EXTENSIONS) {
      int end = dot + extension.length();
      if (text.startsWith(extension, dot)
          && (end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))) {
        return extension;
      }
    }
    return null;
  }

  /** A name is relative to its Markdown file, or to the plugin. */
  private @Nullable Path shipped(Path markdown, String name) {
    // A skill outside a plugin names itself in full, as in ~/.claude/skills/NAME/a.py.
    String inSkill = name.replaceFirst("^.*?\\bskills/[^/]+/", "");
    for (Path script :
        List.of(
            markdown.resolveSibling("./" + name),
            plugin.root().resolve("./" + name),
            markdown.resolveSibling("./" + inSkill))) {
      if (script.normalize().startsWith(plugin.root()) && Files.isRegularFile(script)) {
        return script.normalize();
      }
    }
    return null;
  }

  private void readJson(Path path) {
    try {
      byte[] bytes = disk.read(path, Limits.JSON_BYTES);
      if (bytes != null) {
        // A list of monitors is an array, and only objects are parsed.
        String text = Text.decode(path, bytes).content();
        String prefix = path.endsWith("monitors.json") ? "{\"monitors\":" : "";
        List<Entry> tasks = new ArrayList<>();
        collect(
            JsonFile.parse(
                    path, new Text(prefix.isEmpty() ? text : prefix + text + "}", Encoding.UTF_8))
                .root(),
            prefix.length(),
            tasks);
        keep(path, text, tasks);
      }
    } catch (BadFile e) {
      // See of().
    }
  }

  private static void collect(Json value, int shift, List<Entry> tasks) {
    for (Json monitor : value.get("monitors").items()) {
      Json command = monitor.get("command");
      tasks.add(Task.of(Task.Kind.MONITOR, command.text(), command.start() - shift));
    }
    Json helper = value.get("headersHelper");
    if (helper.isString()) {
      tasks.add(Task.of(Task.Kind.HEADERS_HELPER, helper.text(), helper.start() - shift));
    }
    value.members().values().forEach(member -> collect(member, shift, tasks));
  }

  private void keep(Path file, String text, List<Entry> tasks) {
    if (!tasks.isEmpty()) {
      JsonFile holder = new JsonFile(file, new Text(text, Encoding.UTF_8), Json.MISSING);
      found.add(new Declaration(Declaration.Kind.COMMAND, holder, tasks, List.of()));
    }
  }

  private String relative(Path path) {
    return Spelling.mixed(plugin.root().relativize(path));
  }

  private String word(Path script) {
    return "\"${CLAUDE_PLUGIN_ROOT}/" + Quoting.insideDoubleQuotes(relative(script)) + "\"";
  }
}
