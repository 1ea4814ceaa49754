package winhooks.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.machine.Programs;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Resource;
import winhooks.text.Texts;
import winhooks.world.Layer;

/**
 * Runs our own probes through real wrappers on this machine. Each probe's script prints {@code ok
 * NAME} or {@code failed NAME} for each thing that it tries.
 */
public final class SelfTest {
  private static final String ROOT = "${CLAUDE_PLUGIN_ROOT}/";

  private final Machine machine;
  private final Playground profile;
  private final @Nullable Path bash;

  /**
   * How one probe ended. A route that this machine does not have is {@code SKIPPED}, and counts as
   * no failure.
   */
  public enum Status {
    OK,
    FAILED,
    TIMED_OUT,
    MISSING,
    SKIPPED
  }

  /** The group is a layer's id, "stand-in" or "route". */
  public record Probe(String group, String name, Status status, String detail) {
    public boolean isProblem() {
      return status != Status.OK && status != Status.SKIPPED;
    }
  }

  /** The versions are by program. Nothing in it names the user. */
  public record Result(Map<String, String> versions, List<Probe> probes) {
    /** Null when a probe ran out of time, which on a busy machine proves nothing. */
    @Nullable Set<String> failingLayers() {
      return probes.stream().anyMatch(probe -> probe.status == Status.TIMED_OUT)
          ? null
          : Stream.of(Layer.values())
              .map(Layer::id)
              .filter(
                  id ->
                      probes.stream()
                          .anyMatch(
                              probe -> probe.group.equals(id) && probe.status == Status.FAILED))
              .collect(Collectors.toSet());
    }
  }

  private final Map<String, String> versions = new ConcurrentSkipListMap<>();

  private SelfTest(Machine machine, Playground profile) {
    this.machine = machine;
    this.profile = profile;
    bash = machine.bash().program();
  }

  /** Changes with each new version of bash, Python, Node or win-hooks. */
  static String versions(Scan scan) {
    Machine.Python python = scan.machine.anyPython();
    Path git = scan.machine.gitRoot();
    return Fingerprint.of(
        Stream.of(
                    scan.host.jar(),
                    git == null ? scan.machine.bash().program() : git.resolve("usr/bin/bash.exe"),
                    scan.machine.tool("node").file())
                .map(file -> file == null ? null : Disk.attributes(file))
                .map(
                    seen ->
                        seen == null ? "" : seen.size() + " " + seen.lastModifiedTime().toMillis())
                .toList()
            + (python == null ? "" : python.version()));
  }

  /** Probes only the layers, which is quick. Null when that gave no answer. */
  static @Nullable Set<String> failingLayers(Scan scan) throws BadFile {
    Host host = scan.host;
    // Without a jar, no copy of it is made for the jq stand-in.
    try (Playground profile =
        new Playground(
            new Host(
                host.files(),
                host.environment(),
                host.directory(),
                host.programs(),
                host.java(),
                null))) {
      SelfTest test = new SelfTest(scan.machine, profile);
      return test.run(test.layers()).failingLayers();
    } catch (IOException e) {
      return null;
    }
  }

  static Result run(Scan scan) throws IOException, BadFile {
    try (Playground profile = new Playground(scan.host)) {
      SelfTest test = new SelfTest(scan.machine, profile);
      List<Supplier<List<Probe>>> probes = test.layers();
      probes.addAll(test.standInsAndRoutes());
      return test.run(probes);
    }
  }

  private Result run(List<Supplier<List<Probe>>> probes) throws BadFile {
    profile.fix();
    versions.put("Java", MachineFacts.javaVersion());
    versions.put(
        "system",
        System.getProperty("os.name")
            + " "
            + System.getProperty("os.version")
            + " "
            + System.getProperty("os.arch"));
    return new Result(
        versions, probes.parallelStream().flatMap(probe -> probe.get().stream()).toList());
  }

  private List<Supplier<List<Probe>>> layers() throws IOException {
    List<Supplier<List<Probe>>> probes = new ArrayList<>();
    probes.add(
        bash == null
            ? missing("bash", "Git Bash", "git")
            : script("bash", "bash", "bash", "layer.sh", false));
    // Without bash, these start in exec form.
    probes.add(
        machine.anyPython() == null
            ? missing("python", "Python", "python")
            : script("python", "python", "python3", "layer.py", bash == null));
    probes.add(
        machine.tool("node").isMissing()
            ? missing("node", "Node", "node")
            : script("node", "node", "node", "layer.cjs", bash == null));
    return probes;
  }

  private List<Supplier<List<Probe>>> standInsAndRoutes() throws IOException {
    List<Supplier<List<Probe>>> probes = new ArrayList<>();
    if (machine.anyPython() != null) {
      probes.add(
          route(
              "Python without a shell",
              script("route", "direct-python", "python3", "layer.py", true)));
    }
    if (!machine.tool("node").isMissing()) {
      probes.add(
          route("Node without a shell", script("route", "direct-node", "node", "layer.cjs", true)));
    }
    if (bash != null) {
      probes.add(script("stand-in", "stand-ins", "bash", "stand-ins.sh", false));
      probes.add(
          route(
              "Git Bash without a shell", script("route", "exec-form", "bash", "route.sh", true)));
      probes.add(
          route("sourced by Git Bash", script("route", "sourced", "bash", "route.sh", false)));
    }
    for (String shell :
        bash != null && machine.isWindows()
            ? List.of("cmd", "powershell", "pwsh")
            : List.<String>of()) {
      probes.add(() -> List.of(throughTheBatchHalf(shell)));
    }
    return probes;
  }

  private static Supplier<List<Probe>> missing(String group, String name, String program) {
    return () ->
        List.of(
            new Probe(
                group,
                name + " is not installed",
                Status.MISSING,
                String.valueOf(KnownPrograms.installCommand(program))));
  }

  /** Installs a plugin that runs one of the scripts in {@code run/probes}. */
  private Supplier<List<Probe>> script(
      String group, String plugin, String program, String file, boolean execForm)
      throws IOException {
    JsonFields hook =
        execForm
            ? new JsonFields().with("command", program).with("args", List.of(ROOT + file))
            : new JsonFields().with("command", program + " " + ROOT + file);
    profile.install(
        plugin,
        hook,
        Map.of(
            file,
            Resource.script("run/probes/" + file),
            "node_modules/library.cjs",
            Resource.text("run/probes/library.cjs")));
    return () -> read(group, plugin, profile.run(plugin, bash, event()));
  }

  private String event() {
    return JsonText.line(
            new JsonFields().with("hook_event_name", "SessionStart").with("cwd", profile.project()))
        + "\n";
  }

  private List<Probe> read(String group, String plugin, Programs.Result result) {
    List<Probe> probes = new ArrayList<>();
    for (String[] line :
        result
            .output()
            .lines()
            .map(text -> text.strip().split(" ", 2))
            .filter(line -> line.length == 2)
            .toList()) {
      switch (line[0]) {
        case "ok", "failed" ->
            probes.add(
                new Probe(
                    group,
                    profile.lastLine(plugin, line[1]),
                    line[0].equals("ok") ? Status.OK : Status.FAILED,
                    ""));
        case "version" ->
            versions.put(line[1].split(" ", 2)[0], line[1].substring(line[1].indexOf(' ') + 1));
        default -> {}
      }
    }
    // Each script ends with 2, as a guard that blocks does.
    if (result.status() != 2 || probes.isEmpty()) {
      probes.add(
          new Probe(
              group,
              "runs to its end",
              result.status() == Programs.Result.TIMED_OUT ? Status.TIMED_OUT : Status.FAILED,
              "exit " + result.status() + ": " + profile.lastLine(plugin, result.errors())));
    }
    return probes;
  }

  /** One line for all that a script has tried. */
  private static Supplier<List<Probe>> route(String name, Supplier<List<Probe>> script) {
    return () ->
        List.of(
            script.get().stream()
                .filter(Probe::isProblem)
                .findFirst()
                .map(
                    bad ->
                        new Probe("route", name, bad.status, (bad.name + " " + bad.detail).strip()))
                .orElse(new Probe("route", name, Status.OK, "")));
  }

  private Probe throughTheBatchHalf(String shell) {
    String name =
        (shell.equals("cmd")
                ? "cmd.exe"
                : shell.equals("pwsh") ? "PowerShell 7" : "Windows PowerShell")
            + " to Git Bash";
    Path program = machine.tool(shell).file();
    List<String> start =
        program == null
            ? null
            : shell.equals("cmd")
                ? List.of(program.toString(), "/d", "/q", "/c")
                : List.of(
                    program.toString(),
                    "-NoProfile",
                    "-NonInteractive",
                    "-ExecutionPolicy",
                    "Bypass",
                    "-Command");
    if (start == null
        || !profile.run("sourced", with(start, "echo present"), "").output().contains("present")) {
      return new Probe("route", name, Status.SKIPPED, "it is not there, or does not run");
    }
    String wrapper =
        Texts.words(profile.hook("sourced").display(), "-").stream()
            .filter(word -> word.startsWith("sourced-"))
            .findFirst()
            .orElse("");
    String file =
        profile
            .project()
            .relativize(profile.root("sourced"))
            .resolve("_hooks/run-hook.cmd")
            .toString();
    String command =
        shell.equals("cmd")
            ? file + " " + wrapper
            : ". .\\" + file + " " + wrapper + "; exit $LASTEXITCODE";
    return route(
            name,
            () -> read("route", "sourced", profile.run("sourced", with(start, command), event())))
        .get()
        .get(0);
  }

  private static List<String> with(List<String> start, String command) {
    return Stream.concat(start.stream(), Stream.of(command)).toList();
  }
}
