package winhooks.world;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winhooks.command.ScriptFile;
import winhooks.paths.Spelling;
import winhooks.shell.Part;
import winhooks.shell.Script;
import winhooks.text.Edit;

/**
 * Finds, with the parser, the places at which {@code bash/mends/parent_pid.sh} gives a script
 * Claude Code's process id for $PPID.
 */
public final class ParentPids {
  private static final Pattern PARENT = Pattern.compile("(?<![\\w$]|\\$\\{)PPID\\b|\\$\\{?PPID\\b");
  private static final Pattern SOURCE = Pattern.compile("\\bBASH_SOURCE\\b");
  private static final Pattern OWN_SOURCE = Pattern.compile("BASH_SOURCE(?:\\[0]|(?!\\[))");

  private ParentPids() {}

  /**
   * The items of WIN_HOOKS_PARENTS. Null if any use of $PPID is out of reach: a hook that kept the
   * 1 would no longer find what another has stored under the id.
   */
  static @Nullable List<String> in(List<Wording> shell) {
    List<String> items = new ArrayList<>();
    for (Wording one : shell) {
      ScriptFile file = one.file();
      long uses = one.text().contains("PPID") ? PARENT.matcher(one.text()).results().count() : 0;
      if (uses == 0) {
        continue;
      }
      Script script =
          file == null ? Script.parseCommand(one.text()) : file.levels().get(0).script();
      SortedSet<Integer> places = places(script, "PPID");
      // The script runs as the text of bash -c. There, BASH_SOURCE[0] needs a new name too, and no
      // other element is as it was.
      SortedSet<Integer> sources = places(script, "BASH_SOURCE");
      boolean keepsItsSource =
          sources.size() == SOURCE.matcher(one.text()).results().count()
              && sources.stream()
                  .allMatch(
                      at ->
                          OWN_SOURCE
                              .matcher(script.text())
                              .region(at, script.text().length())
                              .lookingAt());
      if (places.size() != uses
          || one.sourcedBy() != null
          || !keepsItsSource
          || one.text().contains("CLAUDE_PID")
          || (file != null && file.hasMark())) {
        return null;
      }
      if (file != null) {
        places.addAll(sources);
        items.add(
            Spelling.mixed(file.path())
                + "*"
                + bytes(script.text())
                + "*"
                + places.stream()
                    .map(at -> bytes(script.text().substring(0, at)))
                    .collect(Collectors.joining(" ")));
      }
    }
    return items;
  }

  /** The edits for a hook's own command. */
  public static List<Edit> edits(Script command) {
    return places(command, "PPID").stream()
        .map(at -> new Edit(at, at + "PPID".length(), "CLAUDE_PID"))
        .toList();
  }

  private static String bytes(String text) {
    return String.valueOf(text.getBytes(StandardCharsets.UTF_8).length);
  }

  /** Where the name of a variable stands in an expansion, the last place first. */
  private static SortedSet<Integer> places(Script script, String name) {
    SortedSet<Integer> places = new TreeSet<>(Comparator.reverseOrder());
    for (Part.Parameter variable : script.parameters()) {
      if (variable.name().equals(name)) {
        places.add(script.text().indexOf(name, variable.start()));
      }
    }
    return places;
  }
}
