package winhooks.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.files.Disk;
import winhooks.paths.PathContext;
import winhooks.paths.PathConverter;
import winhooks.paths.PathException;
import winhooks.paths.PathForm;
import winhooks.report.JsonReport;
import winhooks.run.Progress;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.text.Limits;

@Command(
    name = "path",
    description = "Convert a path between the forms of Windows, Git Bash, Cygwin and WSL.")
final class PathCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(paramLabel = "PATH", description = "The path, in any of the forms.")
  private String pasted = "";

  @Option(
      names = "--to",
      paramLabel = "FORM",
      description = "windows (the default), mixed, msys, cygwin or wsl.")
  private PathForm form = PathForm.WINDOWS;

  @Override
  public Integer call() throws PathException, BadFile {
    Path git = app.run(Progress.NONE).machine().gitRoot();
    byte[] fstab =
        git == null ? null : Disk.unwatched().read(git.resolve("etc/fstab"), Limits.SCRIPT_BYTES);
    PathContext context =
        new PathContext(
            app.host.environment(),
            app.host.directory().toString(),
            git == null ? null : git.toString(),
            fstab == null ? null : new String(fstab, StandardCharsets.UTF_8));
    String converted = new PathConverter(context).convert(pasted, form);
    if (app.json) {
      app.out.raw(
          JsonReport.of(
              "path",
              new JsonFields()
                  .with("input", pasted)
                  .with("to", form.name().toLowerCase(Locale.ROOT))
                  .with("path", converted)));
    } else {
      app.out.verbatim(converted);
    }
    return 0;
  }
}
