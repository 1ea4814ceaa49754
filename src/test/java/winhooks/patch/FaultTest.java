package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.tree;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.FaultyFiles;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** Kills and failures at every write of a run. */
class FaultTest {
  private static final class Killed extends Error {}

  /** Two plugins, one with two declarations, a byte-order mark and a stand-in. */
  private static final class Scene {
    final FaultyFiles files = new FaultyFiles(WindowsBox.memory());
    final WindowsBox box = new WindowsBox(files);
    final Path first =
        box.plugin(
            "first",
            "python3 ${CLAUDE_PLUGIN_ROOT}/a.py",
            "a.py",
            "",
            "more.json",
            "\uFEFF" + Profiles.hooks("cat ${CLAUDE_PLUGIN_ROOT}/a.py"),
            ".claude-plugin/plugin.json",
            "{\"hooks\": \"./more.json\"}");
    final Path second = box.plugin("second", "node ${CLAUDE_PLUGIN_ROOT}/a.js", "a.js", "");
    final Path cache = box.config.resolve("plugins/cache");
    final Map<String, String> pristine = tree(cache);

    Scene() {
      box.jar = null;
    }

    /** Brings it to the point where the named run starts, and returns that run's command. */
    String prepare(String run) {
      if (!run.equals("fix")) {
        box.run("fix");
      }
      if (run.equals("update")) {
        Path file =
            Profiles.write(
                first.resolve("hooks/hooks.json"),
                Profiles.hooks("python3 ${CLAUDE_PLUGIN_ROOT}/a.py new"));
        pristine.put(cache.relativize(file).toString(), Profiles.read(file));
      }
      return run.equals("restore") ? run : "fix";
    }

    /** Whether the run came as far as this write. */
    boolean disturb(String command, int write, boolean kill) {
      AtomicInteger count = new AtomicInteger();
      files.fault =
          (action, file) -> {
            // One layer's files stand for those of all, which keeps the number of runs small.
            if (file.toString().matches(".*_hooks.(bash|python|tools).*")
                && !(kill && count.get() >= write)) {
              return;
            }
            if (count.incrementAndGet() >= write && kill) {
              throw new Killed();
            } else if (count.get() == write) {
              throw new IOException("There is not enough space on the disk");
            }
          };
      try {
        assertThat((command.equals("Mod") ? mod() : box.run(command)).err())
            .doesNotContain("Exception");
      } catch (Killed e) {
        // That is the test.
      }
      files.fault = (action, file) -> {};
      return count.get() >= write;
    }

    Profiles.Result mod() {
      return Profiles.run(box.host(), false, List.of("hook", "Mod"));
    }

    void assertNoDanglingWrapper() {
      for (Path file :
          List.of(
              first.resolve("hooks/hooks.json"),
              first.resolve("more.json"),
              second.resolve("hooks/hooks.json"))) {
        Path root = file.startsWith(first) ? first : second;
        String command =
            Profiles.parse(Profiles.read(file).replace("\uFEFF", "")).findValue("command").asText();
        if (command.startsWith(". ")) {
          assertThat(Profiles.read(root.resolve("_hooks/run-hook.cmd"))).endsWith("%ERRORLEVEL%\n");
          String wrapper =
              Profiles.read(
                  root.resolve("_hooks/" + command.substring(command.lastIndexOf(' ') + 1)));
          assertThat(wrapper).contains("exec ");
          assertThat(
                  !wrapper.contains("stand_in")
                      || Files.exists(root.resolve("_hooks/tools/python3/python3")))
              .isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fix, true",
    "fix, false",
    "update, true",
    "update, false",
    "restore, true",
    "restore, false"
  })
  void afterAKillTheNextRunFinishesOrUndoes(String run, boolean fixFirst) {
    int write = 1;
    for (Scene scene = new Scene();
        scene.disturb(scene.prepare(run), write, true);
        scene = new Scene()) {
      scene.assertNoDanglingWrapper();
      if (fixFirst) {
        assertThat(scene.box.run("fix").status()).as("write %d", write).isZero();
        assertThat(scene.box.run("status").status()).isZero();
        assertThat(tree(scene.cache).keySet())
            .as("write %d", write)
            .noneMatch(name -> name.endsWith("-tmp") || name.endsWith(".win-hooks.bak"));
      }
      assertThat(scene.box.run("restore").status()).as("write %d", write).isZero();
      assertThat(tree(scene.cache)).as("write %d", write).isEqualTo(scene.pristine);
      write++;
    }
    assertThat(write).isGreaterThan(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fix", "update", "restore"})
  void aFailedWriteLeavesEachPluginWholeOrDone(String run) {
    Scene clean = new Scene();
    clean.box.run(clean.prepare(run));
    for (int write = 1; ; write++) {
      Scene scene = new Scene();
      String command = scene.prepare(run);
      Map<String, String> first = tree(scene.first);
      Map<String, String> second = tree(scene.second);
      if (!scene.disturb(command, write, false)) {
        assertThat(write).isGreaterThan(12);
        return;
      }
      assertThat(tree(scene.first)).as("write %d", write).isIn(first, tree(clean.first));
      assertThat(tree(scene.second)).as("write %d", write).isIn(second, tree(clean.second));
    }
  }

  @ParameterizedTest
  @CsvSource({"full, the disk is full", "held, holds it open", "read-only, read-only"})
  void onePluginThatCannotBeWrittenDoesNotStopTheOthers(String trouble, String message)
      throws IOException {
    Scene scene = new Scene();
    Path declaration = scene.first.resolve("more.json");
    Files.setAttribute(declaration, "dos:readonly", trouble.equals("read-only"));
    Map<String, String> before = tree(scene.first);
    scene.files.fault =
        (action, file) -> {
          if (trouble.equals("full") && action.equals("write") && file.startsWith(scene.first)) {
            throw new FileSystemException(
                file.toString(), null, "There is not enough space on the disk");
          } else if (trouble.equals("held") && file.equals(declaration)) {
            throw new AccessDeniedException(file.toString());
          }
        };
    JsonNode report = scene.box.run("fix", "--json").json();
    assertThat(report.at("/plugins/0/findings/0/reason").asText()).contains(message);
    assertThat(report.at("/plugins/1/verdict").asText()).isEqualTo("patched");
    assertThat(tree(scene.first)).isEqualTo(before);
  }

  @Test
  void waitsForAVirusScanner() {
    Scene scene = new Scene();
    AtomicInteger refusals = new AtomicInteger(2);
    scene.files.fault =
        (action, file) -> {
          if (file.endsWith("more.json") && refusals.getAndDecrement() > 0) {
            throw new AccessDeniedException(file.toString());
          }
        };
    assertThat(scene.box.run("fix").status()).isZero();
    assertThat(refusals).hasNegativeValue();
  }

  @Test
  void doesNotOverwriteAnUpdateThatArrivesDuringTheRun() {
    Scene scene = new Scene();
    Path declaration = scene.second.resolve("hooks/hooks.json");
    scene.files.fault =
        (action, file) -> {
          if (action.equals("move") && file.equals(scene.second.resolve("_hooks/win-hooks.json"))) {
            Profiles.write(declaration, "{}");
          }
        };
    assertThat(scene.box.run("fix").out()).contains("changed it meanwhile");
    assertThat(Profiles.read(declaration)).isEqualTo("{}");
  }

  @Test
  void aStartThatIsKilledIsFinishedAndToldOfOnce() {
    int write = 1;
    for (Scene scene = new Scene(); scene.disturb("Mod", write, true); scene = new Scene()) {
      scene.mod();
      assertThat(scene.box.start().get("systemMessage").asText())
          .as("write %d", write)
          .contains("Repaired 3 hooks in first, second");
      assertThat(scene.box.start().has("systemMessage")).isFalse();
      write++;
    }
    assertThat(write).isGreaterThan(12);
  }
}
