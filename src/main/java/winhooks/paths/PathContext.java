package winhooks.paths;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The facts about a machine that decide what a path means.
 *
 * @param environment the process's variables; the case of a name does not matter
 * @param currentDirectory in Windows form on Windows, in POSIX form elsewhere
 * @param gitRoot the folder of Git for Windows, in Windows form, where known
 * @param fstab the text of that install's {@code etc/fstab}; null stands for the stock one
 */
public record PathContext(
    Map<String, String> environment,
    String currentDirectory,
    @Nullable String gitRoot,
    @Nullable String fstab) {

  public PathContext {
    environment = Map.copyOf(environment);
  }

  /** An empty value counts as unset, as it does on Windows. The exact spelling wins. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .or(
            () ->
                environment.entrySet().stream()
                    .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                    .min(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue))
        .filter(value -> !value.isEmpty());
  }

  Optional<String> wslDistribution() {
    return variable("WSL_DISTRO_NAME");
  }
}
