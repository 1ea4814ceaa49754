package winhooks.world;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winhooks.files.Marker;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.machine.StandIns;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.text.JsonText;
import winhooks.text.Resource;

/**
 * What every wrapped hook is given. It follows from the machine's facts alone, and is the same for
 * all plugins.
 */
public final class World {
  /** The file that a wrapper loads. */
  public static final String FILE = "world";

  private static final String COMES_FIRST = "# Comes first:";

  /** The bash layer starts these without win-hooks when they work on the project. */
  public static final List<String> BUILD_TOOLS =
      List.of("cargo", "go", "gradle", "just", "make", "mvn", "pnpm");

  private final Machine machine;
  private final Path jqLauncher;
  private final Set<String> layersLeftOut;
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Map<String, String> latePythons = new LinkedHashMap<>();
  private String text = "";

  /**
   * @param jqLauncher the bash file that runs jq on Java
   * @param layersLeftOut the ids of the layers that failed their probe
   */
  public World(Machine machine, Path jqLauncher, Set<String> layersLeftOut) {
    this.machine = machine;
    this.jqLauncher = jqLauncher;
    this.layersLeftOut = layersLeftOut;
  }

  /**
   * A list as the layers read it. No Windows path holds "?", and Git Bash rewrites no value that
   * does.
   */
  public static String list(Collection<String> items) {
    return items.stream().map(item -> item + "?").collect(Collectors.joining());
  }

  /** Whether the jq stand-in needs the copy of our jar. */
  public boolean usesJar() {
    return machine.tool("jq").isMissing() && machine.hasOwnJar();
  }

  /** Those that describe the machine to the layers and stand-ins. */
  public Map<String, String> variables() {
    if (text.isEmpty()) {
      build();
    }
    return Collections.unmodifiableMap(variables);
  }

  /**
   * All that a folder of wrappers needs, by its path there. {@code forAll} are further variables
   * for each of its hooks.
   */
  public Map<String, String> files(Map<String, String> forAll, boolean setsPythonPath) {
    Map<String, String> all = new LinkedHashMap<>(variables());
    all.putAll(forAll);
    Map<String, String> needed = new LinkedHashMap<>(files);
    if (setsPythonPath) {
      needed.putAll(latePythons);
    }
    needed.put(FILE, text.replace("# VARIABLES", "export " + words(all, " \\\n  ")));
    return needed;
  }

  /** The line with which a wrapper loads it. {@code bash/world.sh} lists the kinds. */
  public static String line(String kind, Map<String, String> own) {
    return (". \"$win_hooks_dir/" + FILE + "\" " + kind + " " + words(own, " ")).strip() + "\n";
  }

  /** The file that Python runs, or Node requires, in place of a wrapper. */
  public String starter(Layer layer, Map<String, String> own) {
    Map<String, String> all = new LinkedHashMap<>(variables());
    own.forEach(
        (name, value) ->
            all.merge(
                name.replace("+", ""),
                value,
                (old, more) -> name.endsWith("+") ? old + more : more));
    all.put(
        "PATH",
        machine.foldersOffPath().stream().map(Path::toString).collect(Collectors.joining(";")));
    if (machine.isWindows()) {
      all.put("USER", machine.userName());
      all.merge("WIN_HOOKS_ADDED", "USER?", String::concat);
    }
    return Resource.text("world/starter-" + layer.id() + ".txt")
        .replace("VARIABLES", JsonText.legible(all));
  }

  private static String words(Map<String, String> variables, String separator) {
    return variables.entrySet().stream()
        .map(one -> one.getKey() + "=" + Quoting.word(one.getValue()))
        .collect(Collectors.joining(separator));
  }

  private void build() {
    text = Marker.addTo(FILE, LayerFiles.source("bash/world.sh"));
    files.putAll(LayerFiles.all());
    variables.put(
        "WIN_HOOKS_LAYERS",
        list(
            Stream.of(Layer.values())
                .map(Layer::id)
                .filter(id -> !layersLeftOut.contains(id))
                .toList()));
    Resource.text("layers/event-fields.txt")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" ", 2))
        .forEach(
            row ->
                variables.merge(
                    "WIN_HOOKS_" + row[0] + "_FIELDS",
                    row[1].replace(' ', '|'),
                    (old, more) -> old + "|" + more));
    Path git = machine.gitRoot();
    if (git != null) {
      variables.put("WIN_HOOKS_GIT", Spelling.mixed(git));
    }
    addPython();
    Map<String, String> jq = jqVariables();
    variables.putAll(jq);
    StandIns.files()
        .forEach(
            (name, file) -> {
              String script =
                  LayerFiles.source(file)
                      .replace(": # VARIABLES", jq.isEmpty() ? ":" : words(jq, " "));
              // An installed jq.exe writes CRLF.
              boolean isFirst =
                  script.contains(COMES_FIRST)
                      ? machine.isWindows()
                      : name.equals("jq") && machine.isWindows() && machine.tool(name).onPath();
              if ((isFirst || !machine.tool(name).onPath()) && StandIns.worksOn(machine, name)) {
                files.put(
                    "tools/" + (isFirst ? "first/" : "last/") + name, Marker.addTo(name, script));
              }
            });
    variables.put(
        "WIN_HOOKS_PATH", list(machine.foldersOffPath().stream().map(Spelling::posix).toList()));
    variables.put("WIN_HOOKS_UNIX_PATHS", list(KnownPrograms.unixPaths(machine)));
    variables.put(
        "WIN_HOOKS_BUILD_TOOLS", list(BUILD_TOOLS.stream().filter(machine::runsToday).toList()));
  }

  private void addPython() {
    Machine.Python python = machine.anyPython();
    if (python == null) {
      return;
    }
    String script = Marker.addTo("", LayerFiles.source("tools/python.sh"));
    String[] version = python.version().split("\\.");
    List<String> missing = new ArrayList<>();
    for (String name : List.of("python3", "python")) {
      latePythons.put("tools/late/" + name, script);
      if (!machine.runsToday(name)) {
        missing.add(name);
      }
    }
    missing.forEach(name -> files.put("tools/first/" + name, script));
    if (version.length > 1) {
      files.put("tools/last/python3." + version[1], script);
    }
    variables.put("WIN_HOOKS_PYTHON", Spelling.mixed(python.program()));
    variables.put(
        "WIN_HOOKS_NOT_PYTHON",
        list(machine.falsePythons().stream().map(Spelling::mixed).toList()));
    // Off Windows, a Python that is started under another name looks for its library there.
    variables.put("WIN_HOOKS_PYTHON_NAMES", machine.isWindows() ? list(missing) : "");
  }

  private Map<String, String> jqVariables() {
    Map<String, String> jq = new LinkedHashMap<>();
    Path installed = machine.tool("jq").file();
    if (usesJar()) {
      jq.put("WIN_HOOKS_JQ_JAVA", Spelling.mixed(jqLauncher));
    } else if (installed != null) {
      jq.put("WIN_HOOKS_JQ", Spelling.mixed(installed));
      if (installed.toString().endsWith(".exe")
          && machine.accepts(installed, List.of("-b", "-n", "1"))) {
        jq.put("WIN_HOOKS_JQ_BINARY", "1");
      }
    }
    return jq;
  }
}
