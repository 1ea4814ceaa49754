package winhooks.jq;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs scripts in the machine's bash, which on Windows is Git's and never WSL's. */
final class Bash {
  private Bash() {}

  static Optional<Path> find() {
    Stream<Path> candidates =
        File.separatorChar == '\\'
            ? Stream.of(Path.of(System.getenv("ProgramFiles"), "Git", "bin", "bash.exe"))
            : Stream.of(System.getenv("PATH").split(":")).map(folder -> Path.of(folder, "bash"));
    return candidates.filter(Files::isExecutable).findFirst();
  }

  static String quote(String word) {
    return "'" + word.replace("'", "'\"'\"'") + "'";
  }

  static Outcome run(String script, Path folder, Map<String, String> variables, byte[] stdin)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve(".script"), script);
    Path stdout = folder.resolve(".stdout");
    Path stderr = folder.resolve(".stderr");
    ProcessBuilder builder =
        new ProcessBuilder(find().orElseThrow().toString(), "./.script")
            .directory(folder.toFile())
            .redirectInput(Files.write(folder.resolve(".stdin"), stdin).toFile())
            .redirectOutput(stdout.toFile())
            .redirectError(stderr.toFile());
    builder.environment().putAll(variables);
    Process process = builder.start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("the script hangs: " + script);
    }
    return Outcome.of(process.exitValue(), Files.readAllBytes(stdout), Files.readAllBytes(stderr));
  }
}
