package winhooks.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Handler;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.SourceTree;
import winhooks.machine.Disk;
import winhooks.machine.Machine;
import winhooks.machine.StockWindows;
import winhooks.report.CheckReport;
import winhooks.rules.Classifier;
import winhooks.rules.Diagnosis;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Position;

@Command(
    name = "check",
    description = "For authors, on any OS: show what would break on a stock Windows machine.")
final class CheckCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(paramLabel = "DIR", description = "A plugin, or a repository of plugins.")
  private String directory = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, or github for annotations.")
  private Format format = Format.TEXT;

  private final Map<String, CheckReport.Item> items = new LinkedHashMap<>();
  private int hooks;

  enum Format {
    TEXT,
    JSON,
    GITHUB
  }

  @Override
  public Integer call() {
    Path folder = app.host.resolve(directory);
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
    unreadable(String.valueOf(folder.getFileName()), inventory.problems());
    Machine machine = new StockWindows(app.host.files());
    for (Plugin plugin : inventory.plugins()) {
      check(plugin, machine);
    }
    CheckReport report =
        new CheckReport(
            List.copyOf(items.values()), inventory.plugins().size(), hooks, app.host.directory());
    if (app.json || format == Format.JSON) {
      app.out.raw(report.json());
    } else if (format == Format.GITHUB) {
      report.annotate(app.out);
    } else {
      report.print(app.out);
    }
    return report.problems() == 0 ? 0 : 1;
  }

  private void check(Plugin plugin, Machine machine) {
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    unreadable(plugin.id(), declarations.problems());
    Classifier classifier = new Classifier(plugin, machine, Disk.unwatched(), plugin.root());
    for (Declaration declaration : declarations.found()) {
      Encoding encoding = declaration.text().encoding();
      if (encoding != Encoding.UTF_8) {
        add(
            plugin.id(),
            Rules.encoding(encoding),
            new Finding.Place(declaration.path(), Position.START),
            "Save it as UTF-8 without a byte-order mark.");
      }
      for (Handler handler : declaration.handlers()) {
        hooks++;
        Diagnosis diagnosis = classifier.classify(handler, declaration);
        for (Finding finding : diagnosis.findings()) {
          if (finding.kind() != Finding.Kind.COMPATIBLE && !finding.presumesWrapper()) {
            boolean inCommand = finding.place() == null;
            Finding.Place place =
                finding.place() == null ? Finding.Place.of(declaration, handler) : finding.place();
            add(plugin.id(), finding, place, rewrite(finding, inCommand, handler, diagnosis));
          }
        }
      }
    }
  }

  private static String rewrite(
      Finding finding, boolean inCommand, Handler handler, Diagnosis diagnosis) {
    if (finding.kind() == Finding.Kind.REPAIRABLE && inCommand && finding.remedy() == null) {
      return (handler.isExecForm() ? "Without \"args\": " : "") + diagnosis.portable();
    }
    if (finding.command() != null && finding.command().startsWith("winget")) {
      return "Guard the call with command -v, and tell users to run " + finding.command() + ".";
    }
    return finding.remedy() != null ? finding.remedy() : finding.rule().repair();
  }

  private void unreadable(String plugin, List<BadFile> problems) {
    for (BadFile problem : problems) {
      add(
          plugin,
          Rules.unreadable(problem),
          new Finding.Place(problem.file(), problem.position()),
          "Correct the file, so that Claude Code can load it.");
    }
  }

  /** Several hooks may reach one line of a script. */
  private void add(String plugin, Finding finding, Finding.Place place, String rewrite) {
    items.putIfAbsent(
        place + finding.cause(), new CheckReport.Item(plugin, finding, place, rewrite));
  }
}
