package winhooks.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.files.Change;
import winhooks.rules.Finding;

/** What {@code restore} did, or would do. */
public record Restoration(List<Item> items, List<Finding> findings) {
  /** With a {@code problem}, nothing in the plugin was changed. */
  public record Item(Plugin plugin, List<Change> changes, @Nullable Finding problem) {}

  public int problems() {
    return findings.size() + (int) items.stream().filter(item -> item.problem != null).count();
  }

  Restoration plus(Restoration other) {
    return new Restoration(
        Stream.concat(items.stream(), other.items.stream()).toList(),
        Stream.concat(findings.stream(), other.findings.stream()).toList());
  }
}
