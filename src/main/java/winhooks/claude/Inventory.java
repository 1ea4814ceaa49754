package winhooks.claude;

import java.util.List;
import winhooks.text.BadFile;

/** The plugins that were found, and the files that kept others from being found. */
public record Inventory(List<Plugin> plugins, List<BadFile> problems) {}
