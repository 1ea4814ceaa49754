package winhooks.claude;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import winhooks.text.BadFile;

/**
 * The plugins that were found, and the files that kept others from being found.
 *
 * @param installs for each folder in the registry, a fingerprint of its entry, which an update
 *     changes
 */
public record Inventory(List<Plugin> plugins, List<BadFile> problems, Map<Path, String> installs) {}
