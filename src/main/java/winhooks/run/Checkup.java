package winhooks.run;

import winhooks.diagnosis.Rules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.SourceTree;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.files.Disk;
import winhooks.machine.Machine;
import winhooks.machine.StockWindows;
import winhooks.rules.Finding;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Place;

/**
 * What would break in an author's plugins on a stock Windows machine. Nothing is written or
 * started.
 */
public final class Checkup {
  private final Map<String, Item> items = new LinkedHashMap<>();
  private final int plugins;
  private int hooks;
  private int servers;

  /** The {@code rewrite} is a command, when one would do, and otherwise a sentence. */
  public record Item(String plugin, Finding finding, Place place, String rewrite) {
    public boolean isAdvice() {
      return finding.kind() == Finding.Kind.ADVICE;
    }
  }

  /** The folder is one plugin, or a repository of plugins. */
  public Checkup(Path folder, Progress progress) {
    Inventory inventory = SourceTree.scan(folder);
    if (inventory.plugins().isEmpty()
        && inventory.problems().isEmpty()
        && !Files.exists(folder.resolve(".claude-plugin"))) {
      throw new UsageError(
          folder
              + (Files.isDirectory(folder)
                  ? " holds no plugin: there is no .claude-plugin or hooks/hooks.json in it."
                  : " is not a folder."));
    }
    plugins = inventory.plugins().size();
    unreadable(String.valueOf(folder.getFileName()), inventory.problems());
    Machine machine = new StockWindows(folder.getFileSystem());
    for (int i = 0; i < plugins; i++) {
      progress.step("Checking", i, plugins);
      check(inventory.plugins().get(i), machine);
    }
  }

  public List<Item> items() {
    return List.copyOf(items.values());
  }

  public int plugins() {
    return plugins;
  }

  public int hooks() {
    return hooks;
  }

  public int servers() {
    return servers;
  }

  public long problems() {
    return items.values().stream().filter(item -> !item.isAdvice()).count();
  }

  private void check(Plugin plugin, Machine machine) {
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    unreadable(plugin.id(), declarations.problems());
    Classifier classifier = new Classifier(plugin, machine, Disk.unwatched(), plugin.root());
    for (Declaration declaration : declarations.found()) {
      Encoding encoding = declaration.text().encoding();
      if (encoding != Encoding.UTF_8 && declaration.kind().needsPlainUtf8()) {
        add(
            plugin.id(),
            Rules.encoding(encoding),
            Place.startOf(declaration.path()),
            "Save it as UTF-8 without a byte-order mark.");
      }
      for (Entry entry : declaration.entries()) {
        hooks += entry instanceof Handler ? 1 : 0;
        servers += entry instanceof Server ? 1 : 0;
        Diagnosis diagnosis = classifier.classify(entry, declaration);
        for (Finding finding : diagnosis.findings()) {
          if (finding.kind() != Finding.Kind.COMPATIBLE && !finding.presumesWrapper()) {
            Place place = finding.place();
            add(
                plugin.id(),
                finding,
                place == null ? declaration.place(entry) : place,
                rewrite(finding, entry, diagnosis));
          }
        }
      }
    }
  }

  private static String rewrite(Finding finding, Entry entry, Diagnosis diagnosis) {
    if (finding.kind() == Finding.Kind.REPAIRABLE
        && finding.place() == null
        && finding.remedy() == null) {
      return entry instanceof Server
          ? "Start the server with a program that has the same name on every system, such as node,"
              + " npx or uv."
          : (entry.launch().isExecForm() ? "Without \"args\": " : "") + diagnosis.portable();
    }
    if (finding.command() != null && finding.command().startsWith("winget")) {
      return (entry instanceof Server ? "Tell" : "Guard the call with command -v, and tell")
          + " users to run "
          + finding.command()
          + ".";
    }
    return finding.remedy() != null ? finding.remedy() : finding.rule().repair();
  }

  private void unreadable(String plugin, List<BadFile> problems) {
    for (BadFile problem : problems) {
      add(
          plugin,
          Rules.unreadable(problem),
          new Place(problem.file(), problem.position()),
          "Correct the file, so that Claude Code can load it.");
    }
  }

  /** Several hooks may reach one line of a script, which is listed once. */
  private void add(String plugin, Finding finding, Place place, String rewrite) {
    items.putIfAbsent(place + finding.cause(), new Item(plugin, finding, place, rewrite));
  }
}
