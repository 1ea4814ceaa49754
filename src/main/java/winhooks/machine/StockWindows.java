package winhooks.machine;

import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.Resource;

/**
 * The machine that {@code check} describes: Git Bash, Node, a Python without {@code python3}, no
 * jq, and a space in the user's name. Nothing on this computer is looked at or started.
 */
public final class StockWindows implements Machine {
  private final Set<String> inGitBash = names("machine/git-bash-tools.txt");
  private final Set<String> inWindows = names("machine/windows-tools.txt");
  private final Path nowhere;

  public StockWindows(FileSystem files) {
    nowhere = files.getPath("stock-windows").toAbsolutePath();
  }

  private static Set<String> names(String resource) {
    return new HashSet<>(List.of(Resource.text(resource).strip().split("\\s+")));
  }

  @Override
  public boolean isWindows() {
    return true;
  }

  @Override
  public boolean splits(Path path) {
    return true;
  }

  @Override
  public Path home() {
    return nowhere;
  }

  @Override
  public boolean canSee(Path path) {
    return !path.startsWith(nowhere);
  }

  @Override
  public Bash bash() {
    return new Bash(nowhere, true);
  }

  @Override
  public Tool tool(String name) {
    String program = name.contains(".") ? name.replaceFirst("\\.(exe|cmd|com)$", "") : name;
    boolean windows = inWindows.contains(program);
    return windows || inGitBash.contains(program) ? new Tool(nowhere, true, windows) : Tool.MISSING;
  }

  @Override
  public boolean hasProgram(String path) {
    return inGitBash.contains(path.replaceFirst("^(/usr)?/bin/", ""));
  }

  @Override
  public @Nullable Python python(String name) {
    return name.equals("python") || name.equals("py") ? anyPython() : null;
  }

  @Override
  public Python anyPython() {
    return new Python(nowhere, "3", false);
  }

  @Override
  public List<Path> falsePythons() {
    return List.of();
  }

  @Override
  public boolean hasOwnJar() {
    return true;
  }

  @Override
  public boolean hasBatchFile(String name) {
    return name.equals("npm") || name.equals("npx");
  }

  @Override
  public Path gitRoot() {
    return nowhere;
  }

  @Override
  public boolean hasVariable(String name) {
    return false;
  }

  @Override
  public boolean accepts(Path program, List<String> arguments) {
    return true;
  }
}
