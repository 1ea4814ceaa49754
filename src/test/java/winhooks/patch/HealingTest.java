package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

/** What happens to a patched plugin afterwards. */
class HealingTest {
  private static final String COMMAND = "bash ${CLAUDE_PLUGIN_ROOT}/a.sh";

  private static final String BACKUP = "hooks/hooks.json.bak";

  private Sandbox box;
  private Path root;
  private Path file;
  private Map<String, String> pristine;

  @BeforeEach
  void install(@TempDir Path folder) {
    box = new Sandbox(folder);
    root = box.plugin("p", COMMAND + " one", "a.sh", "echo \"$1\"\n");
    file = root.resolve("hooks/hooks.json");
    pristine = tree(root);
  }

  private Path wrapper() {
    String command = Profiles.handlers(file).get(0).get("command").asText();
    return root.resolve("_hooks").resolve(command.substring(command.lastIndexOf(' ') + 1));
  }

  private void assertRestores() {
    assertThat(box.run("restore").status()).isZero();
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @Test
  void writesFormatFour() {
    box.run("fix");
    assertThat(read(file))
        .isEqualTo(Profiles.hooks(". \"${CLAUDE_PLUGIN_ROOT}/_hooks/run-hook.cmd\" p-a-062b2e72"));
    assertThat(read(root.resolve(BACKUP))).isEqualTo(Profiles.hooks(COMMAND + " one"));
    assertThat(read(wrapper()))
        .isEqualTo(
            """
            # Written by win-hooks, format 4. Edits are overwritten.
            # Original: {"command": "bash ${CLAUDE_PLUGIN_ROOT}/a.sh one"}
            . "$win_hooks_dir/world" hook
            exec bash "${CLAUDE_PLUGIN_ROOT}"/a.sh one
            """);
    JsonNode ledger = Profiles.parse(read(root.resolve("_hooks/win-hooks.json")));
    assertThat(ledger.fieldNames())
        .toIterable()
        .containsExactly("note", "format", "backups", "files", "wrappers");
    assertThat(ledger.get("format").asInt()).isEqualTo(4);
    assertThat(ledger.at("/backups/hooks~1hooks.json/fingerprints/0").asText())
        .isEqualTo("31a2a5be7ff166cd");
    assertThat(ledger.at("/wrappers/p-a-062b2e72/declared").asText()).isEqualTo("1b63ccc1ea052a32");
    assertThat(ledger.get("files"))
        .map(JsonNode::asText)
        .contains("p-a-062b2e72", "run-hook.cmd", "world", "bash/layer");
  }

  @Test
  void aSecondFixAndAnyStatusWriteNothing() {
    Map<String, String> untouched = tree(box.home);
    box.run("status");
    box.run("fix", "--dry-run");
    assertThat(tree(box.home)).isEqualTo(untouched);
    box.run("fix");
    Map<String, String> patched = tree(box.home);
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    box.run("restore", "--dry-run");
    assertThat(tree(box.home)).isEqualTo(patched);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"_hooks", "_hooks/run-hook.cmd", "_hooks/win-hooks.json", BACKUP, "wrapper"})
  void healsWhatIsDeleted(String name) {
    box.run("fix");
    Map<String, String> patched = tree(root);
    Profiles.delete(name.equals("wrapper") ? wrapper() : root.resolve(name));
    box.start();
    assertThat(tree(root)).isEqualTo(patched);
    assertRestores();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\0\0\0", "if then", "# Written by win-hooks, format 1.\nolder\n"})
  void healsWhatIsDamaged(String content) {
    box.run("fix");
    Map<String, String> patched = tree(root);
    Stream.of(wrapper(), root.resolve("_hooks/run-hook.cmd"), root.resolve("_hooks/win-hooks.json"))
        .forEach(path -> write(path, content));
    box.start();
    assertThat(tree(root)).isEqualTo(patched);
  }

  @Test
  void restoresWithoutItsWrappers() {
    box.run("fix");
    Profiles.delete(root.resolve("_hooks"));
    assertRestores();
  }

  @Test
  void saysWhenTheOriginalIsLost() {
    box.run("fix");
    Profiles.delete(root.resolve("_hooks"));
    Profiles.delete(root.resolve(BACKUP));
    assertThat(box.run("fix").out()).contains("reinstall", "hooks/hooks.json:");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOldBackupIsNeverRestoredOverAnUpdate(boolean fixedAgain) {
    box.run("fix");
    String update = Profiles.hooks(COMMAND + " two");
    write(file, update);
    if (fixedAgain) {
      box.start();
      assertThat(box.fire(root).out()).isEqualTo("two\n");
      assertThat(root.resolve(BACKUP)).hasContent(update);
    }
    pristine.put(root.relativize(file).toString(), update);
    assertRestores();
  }

  @Test
  void aUsersEditSurvivesFixAndRestore() {
    box.run("fix");
    UnaryOperator<String> edit =
        text ->
            text.replace(
                "\"hooks\" : [ {",
                "\"hooks\" : [ {\"type\": \"command\", \"command\": \"true\"}, {\"timeout\": 7,");
    String edited = edit.apply(read(file));
    write(file, edited);
    box.run("fix");
    assertThat(file).hasContent(edited);
    pristine.put(root.relativize(file).toString(), edit.apply(Profiles.hooks(COMMAND + " one")));
    assertRestores();
  }

  @Test
  void anEditAroundOurCommandSurvivesToo() {
    box.run("fix");
    write(file, read(file).replace("\". ", "\"echo mine; . "));
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("mine\none\n");
    pristine.put(
        root.relativize(file).toString(), Profiles.hooks("echo mine; " + COMMAND + " one"));
    assertRestores();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hooks/hooks.json.bak",
        "_hooks/run-hook.cmd",
        "_hooks/bin/python3",
        "_hooks/notes.txt",
        "_hooks"
      })
  void leavesThePluginsOwnFilesAlone(String name) {
    Path own = write(root.resolve(name), read(file));
    String content = read(own);
    pristine = tree(root);
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    assertThat(own).hasContent(content);
    assertRestores();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hooks/hooks.json.bak", "_hooks/run-hook.cmd"})
  void leavesThemAloneWhenAnUpdateBringsThem(String name) {
    box.run("fix");
    write(file, Profiles.hooks(COMMAND + " one"));
    write(root.resolve(name), "the author's");
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    box.run("restore");
    assertThat(root.resolve(name)).hasContent("the author's");
    assertThat(tree(root).values()).noneMatch(text -> text.contains("win-hooks"));
  }

  @Test
  void anArgumentAddedToExecFormSurvives() {
    write(file, Profiles.hooks(Profiles.execForm("bash", "${CLAUDE_PLUGIN_ROOT}/a.sh")));
    box.run("fix");
    write(file, read(file).replace("\"win-hooks\"]", "\"win-hooks\", \"mine\"]"));
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("mine\n");
    box.run("restore");
    assertThat(Profiles.handlers(file).get(0).get("args"))
        .hasToString("[\"${CLAUDE_PLUGIN_ROOT}/a.sh\",\"mine\"]");
  }

  @Test
  void restoreLeavesWhatTheUserPutAmongOurFiles() {
    box.run("fix");
    Path copy = write(root.resolve("_hooks/my-copy"), read(wrapper()));
    Path tool = write(root.resolve("_hooks/bin/jq"), "mine");
    box.run("restore");
    assertThat(List.of(copy, tool)).allMatch(Files::exists);
  }

  @Test
  void restoreLeavesTheUsersToolEvenWithoutALedger() {
    box.run("fix");
    Path tool = write(root.resolve("_hooks/bin/tool"), "mine");
    Profiles.delete(root.resolve("_hooks/win-hooks.json"));
    box.run("restore");
    assertThat(tool).hasContent("mine");
  }

  @Test
  void takesOverFromTheNodeTool() {
    String original = read(file);
    write(file.resolveSibling("hooks.json.bak"), original);
    write(
        file,
        Profiles.parse(Profiles.hooks("\"${CLAUDE_PLUGIN_ROOT}/_hooks/run-hook.cmd\" a"))
            .toString());
    write(root.resolve("_hooks/run-hook.cmd"), "exit 1");
    write(root.resolve("_hooks/a"), "exit 1");
    assertThat(box.run("fix").status()).isZero();
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    box.run("restore");
    assertThat(read(file)).isEqualTo(original);
  }

  @Test
  void healsWhenTheNodeToolOverwritesOurs() {
    box.run("fix");
    Path state = write(box.config.resolve("win-hooks/seen.json"), "its own");
    for (String name : List.of("run-hook.cmd", "run.mjs", "hooks.map.json")) {
      write(root.resolve("_hooks").resolve(name), "exit 1");
    }
    box.start();
    assertThat(box.fire(root).out()).isEqualTo("one\n");

    write(file.resolveSibling("hooks.json.bak"), read(file));
    write(root.resolve("_hooks/run-hook.cmd"), "exit 1");
    write(file, Profiles.hooks("\"${CLAUDE_PLUGIN_ROOT}/_hooks/run-hook.cmd\" a"));
    box.start();
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    box.run("restore");
    assertThat(file).hasContent(Profiles.hooks(COMMAND + " one"));
    assertThat(List.of(state, root.resolve("_hooks/run.mjs"))).allMatch(Files::exists);
  }

  @Test
  void restoreRemovesDeepFilesAndTheirCaches() {
    write(root.resolve("a.sh"), "python3 -V\n");
    pristine = tree(root);
    box.withPython().run("fix");
    write(root.resolve("_hooks/python/deep/a.py"), read(wrapper()));
    write(root.resolve("_hooks/python/deep/__pycache__/a.cpython-312.pyc"), "compiled");
    assertRestores();
  }

  @Test
  void automaticRunsLeaveARestoredPluginAlone() {
    box.start();
    assertRestores();
    assertThat(box.start().has("systemMessage")).isFalse();
    assertThat(tree(root)).isEqualTo(pristine);
    box.run("fix");
    Profiles.delete(wrapper());
    box.start();
    assertThat(box.fire(root).out()).isEqualTo("one\n");
  }

  @Test
  void aStandInMakesWayForTheRealProgram() {
    write(root.resolve("a.sh"), "python3 -c 'print(1)'\n");
    box.start();
    assertThat(box.run("status").out())
        .contains("Python is not installed", "winget install Python");
    box.withPython().start();
    assertThat(box.fire(root).out()).isEqualTo("1\n");
    box.tool("python3", "exec python \"$@\"").start();

    assertThat(box.fire(root).out()).isEqualTo("1\n");
  }

  @Test
  void refusesANewerFormat() {
    box.run("fix");
    Path ledger = root.resolve("_hooks/win-hooks.json");
    write(ledger, read(ledger).replace("\"format\": 4", "\"format\": 5"));
    Map<String, String> before = tree(root);
    assertThat(box.run("restore").out()).contains("newer");
    assertThat(box.run("fix").out()).contains("newer");
    assertThat(tree(root)).isEqualTo(before);
  }

  @Test
  void aPluginThatWalksItsFilesHasItsWrappersOutsideUntilRestore() {
    WindowsBox windows = new WindowsBox();
    Path root =
        windows.plugin(
            "p",
            "python3 \"${CLAUDE_PLUGIN_ROOT}/a.py\"",
            "a.py",
            "import fcntl\nroot = Path(__file__).parent\nroot.rglob('*.py')\n");
    Path outside = windows.home.resolve(".claude/win-hooks/plugins");
    var before = Profiles.tree(root);
    windows.run("fix");
    assertThat(Profiles.tree(root).keySet()).noneMatch(name -> name.contains("_hooks"));
    assertThat(Profiles.tree(outside).keySet()).anyMatch(name -> name.contains("sitecustomize"));
    assertThat(windows.run("fix").out()).contains("Nothing was changed");
    windows.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
    assertThat(Profiles.tree(outside).keySet()).noneMatch(name -> name.contains("_hooks"));
  }
}
