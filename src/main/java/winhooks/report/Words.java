package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.patch.EntryPlan;
import winhooks.paths.Spelling;
import winhooks.text.Place;

/** Small pieces of English. */
final class Words {
  private Words() {}

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Such as "2 hooks", "1 server" or "2 hooks and 1 server". */
  static String entries(long hooks, long servers, long scripts) {
    List<String> parts =
        new ArrayList<>(
            List.of(count(hooks, "hook"), count(servers, "server"), count(scripts, "script")));
    parts.removeIf(part -> part.startsWith("0 "));
    return parts.isEmpty()
        ? "0 hooks"
        : String.join(" and ", parts).replaceFirst(" and (?=.* and )", ", ");
  }

  /** Such as "a, b and 3 more". */
  static String list(List<String> items, int most) {
    if (items.size() > most) {
      return String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
    }
    return String.join(", ", items);
  }

  static String ago(long epochSeconds) {
    long minutes = Math.max(0, System.currentTimeMillis() / 1000 - epochSeconds) / 60;
    if (minutes < 120) {
      return minutes == 0 ? "just now" : count(minutes, "minute") + " ago";
    }
    return (minutes < 48 * 60 ? count(minutes / 60, "hour") : count(minutes / (24 * 60), "day"))
        + " ago";
  }

  static String place(Place place, @Nullable Path root) {
    Path file = place.file();
    String name =
        root != null && file.startsWith(root)
            ? Spelling.mixed(root.relativize(file))
            : file.toString();
    return name + ":" + place.position().line();
  }

  static String entries(List<EntryPlan> all) {
    long servers = all.stream().filter(plan -> plan.entry() instanceof Server).count();
    long scripts = all.stream().filter(plan -> plan.entry() instanceof Task).count();
    return entries(all.size() - servers - scripts, servers, scripts);
  }
}
