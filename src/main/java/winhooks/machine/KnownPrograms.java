package winhooks.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Invocation;
import winhooks.text.Resource;

/** What is known about the programs that hooks call. */
public final class KnownPrograms {
  private static final Map<String, String> WINGET =
      table(
          "python Python.Python.3.13, node OpenJS.NodeJS.LTS, npm OpenJS.NodeJS.LTS, npx"
              + " OpenJS.NodeJS.LTS, jq jqlang.jq, uv astral-sh.uv, uvx astral-sh.uv, bun"
              + " Oven-sh.Bun, bunx Oven-sh.Bun, deno DenoLand.Deno, gh GitHub.cli, git Git.Git,"
              + " pwsh Microsoft.PowerShell, rg BurntSushi.ripgrep.MSVC, fd sharkdp.fd, yq"
              + " MikeFarah.yq, go GoLang.Go, cargo Rustlang.Rustup, sqlite3 SQLite.SQLite, ruff"
              + " astral-sh.ruff, shellcheck koalaman.shellcheck, pnpm pnpm.pnpm, docker"
              + " Docker.DockerDesktop, ffmpeg Gyan.FFmpeg, make ezwinports.make, wget"
              + " JernejSimoncic.Wget");

  /** Language servers and other programs that come from a package manager of their own. */
  private static final Map<String, String> PACKAGES = packages();

  private static final List<String> UNIX_ONLY =
      List.of(
          ("osascript afplay say open pbcopy pbpaste terminal-notifier launchctl defaults security"
                  + " sw_vers brew caffeinate notify-send xdg-open xclip paplay aplay systemctl"
                  + " flock pgrep pkill lsof setsid tmux sudo zsh md5")
              .split(" "));

  private static final List<String> OTHERS =
      List.of("bc", "rsync", "zip", "ruby", "tsx", "yarn", "pip", "pip3", "uuidgen", "nc", "rev");

  /** A shell word that names a working Python on every system. */
  public static final String PORTABLE_PYTHON =
      "\"$(python3 -c '' 2>/dev/null && echo python3 || echo python)\"";

  private KnownPrograms() {}

  private static Map<String, String> table(String rows) {
    Map<String, String> table = new HashMap<>();
    for (String row : rows.split(",")) {
      String[] cells = row.strip().split(" ");
      table.put(cells[0], cells[1]);
    }
    return table;
  }

  /** Whether the name is surely a program's, and not that of a function defined out of sight. */
  public static boolean isKnown(String name) {
    return WINGET.containsKey(name) || UNIX_ONLY.contains(name) || OTHERS.contains(name);
  }

  public static boolean isRuntime(String name) {
    return Invocation.isPython(name) || List.of("node", "npm", "npx").contains(name);
  }

  public static @Nullable String installCommand(String name) {
    boolean exactPython = name.startsWith("python3.");
    String id =
        exactPython
            ? "Python.Python." + name.substring(6)
            : WINGET.get(Invocation.isPython(name) ? "python" : name);
    return id == null ? PACKAGES.get(name) : "winget install " + id;
  }

  public static boolean isUnixOnly(String name) {
    return UNIX_ONLY.contains(name);
  }

  private static Map<String, String> packages() {
    Map<String, String> table = new HashMap<>();
    Resource.text("machine/packages.txt")
        .lines()
        .map(line -> line.split(" +", 2))
        .forEach(row -> table.put(row[0], row[1]));
    return table;
  }

  /**
   * The usual Unix paths of interpreters and tools that this machine lacks, and whose programs run
   * by their name.
   */
  public static List<String> unixPaths(Machine machine) {
    List<String> paths = new ArrayList<>();
    for (String name :
        List.of(
            "bash", "python3", "python", "node", "npx", "bun", "uv", "jq", "git", "gh", "curl",
            "shasum", "uuidgen")) {
      for (String folder :
          List.of("/usr/bin/", "/usr/local/bin/", "/opt/homebrew/bin/", "/opt/local/bin/")) {
        if (StandIns.makesRun(machine, name) && !machine.hasProgram(folder + name)) {
          paths.add(folder + name);
        }
      }
    }
    return paths;
  }
}
