package winhooks.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.ShellLevel;
import winhooks.text.Place;

/**
 * What a hook or server starts. {@link Walk} fills it in from the command alone, and lint's walk
 * from its scripts too.
 */
public final class Reach {
  final List<Call> calls = new ArrayList<>();
  final List<Target> targets = new ArrayList<>();

  final Set<ShellLevel> doubtfulLevels = new HashSet<>();

  final Set<ShellLevel> levels = new LinkedHashSet<>();
  final Map<ShellLevel, @Nullable ScriptFile> fileOfLevel = new HashMap<>();
  final Set<ScriptFile> files = new LinkedHashSet<>();
  final Set<String> functions = new HashSet<>();
  final Set<@Nullable String> probingFunctions = new HashSet<>();
  final Set<String> variables = new HashSet<>();
  final Set<String> probed = new LinkedHashSet<>();
  final Set<String> mentioned = new LinkedHashSet<>();

  boolean sourcesUnknown;

  private final Deadline deadline;
  private @Nullable Map<String, List<Call>> byName;
  private @Nullable Guards guards;

  Reach(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Every start of a program by shell code, in the order in which they are reached. */
  public List<Call> calls() {
    return new TimedList<>(calls, deadline);
  }

  public List<Target> targets() {
    return new TimedList<>(targets, deadline);
  }

  /** Whether any of its shell code holds this text. */
  public boolean shellHas(String text) {
    return levels.stream().anyMatch(level -> level.contains(text));
  }

  /** False for a script that may never run on Windows. */
  public boolean isSure(ShellLevel level) {
    return !doubtfulLevels.contains(level);
  }

  /** Null in the hook's own command. */
  public @Nullable Place place(ShellLevel level, int offset) {
    ScriptFile file = fileOf(level);
    return file == null ? null : file.place(level.outermost(offset));
  }

  /** Its shell code: the command, its scripts, and what they give to nested shells. */
  public Set<ShellLevel> levels() {
    return Collections.unmodifiableSet(levels);
  }

  /** Null for the hook's own command. */
  public @Nullable ScriptFile fileOf(ShellLevel level) {
    return fileOfLevel.get(level);
  }

  /** The scripts that were read, in any language. */
  public Set<ScriptFile> files() {
    return Collections.unmodifiableSet(files);
  }

  /** Whether shell code assigns this variable. */
  public boolean sets(String variable) {
    return variables.contains(variable);
  }

  /** Whether a script asks for this name with {@code command -v} or the like. */
  public boolean asksFor(String name) {
    return probed.contains(name);
  }

  /** Words that may become a program's name later: values, defaults and list items. */
  public Set<String> mentioned() {
    return Collections.unmodifiableSet(mentioned);
  }

  /** Whether it sets PATH, or sources code that could not be followed and may do so. */
  public boolean mayChangePath() {
    return sourcesUnknown || sets("PATH");
  }

  /** The calls that look for a program on the PATH, by its name. */
  public Map<String, List<Call>> toolCalls() {
    if (byName == null) {
      Map<String, List<Call>> found = new LinkedHashMap<>();
      for (Call call : calls) {
        String name = call.name();
        if (name != null && !Builtins.contains(name) && !isOwnFunction(call)) {
          List<Call> known = found.getOrDefault(name, new ArrayList<>());
          known.add(call);
          found.put(name, known);
        }
      }
      for (Map.Entry<String, List<Call>> entry : found.entrySet()) {
        entry.setValue(new TimedList<>(entry.getValue(), deadline));
      }
      byName = Collections.unmodifiableMap(found);
    }
    return byName;
  }

  /** A function may wrap the program of its own name, with {@code command NAME}. */
  public boolean isOwnFunction(Call call) {
    return functions.contains(call.name()) && call.command().name().equals(call.name());
  }

  public List<Call> callsOf(String name) {
    return toolCalls().getOrDefault(name, List.of());
  }

  /** The names that are called or asked for. */
  public Set<String> tools() {
    Set<String> names = new LinkedHashSet<>(toolCalls().keySet());
    names.addAll(probed);
    return names;
  }

  /** The names that are called, asked for or mentioned. */
  public Set<String> possibleTools() {
    Set<String> names = tools();
    names.addAll(mentioned);
    return names;
  }

  public boolean mayUse(String name) {
    return mentioned.contains(name) || probed.contains(name) || toolCalls().containsKey(name);
  }

  /**
   * Whether a call of the name can run on Windows. For a name that is only mentioned, a call
   * through a variable counts.
   */
  public boolean surelyUses(String name) {
    return callsOf(name).isEmpty()
        ? guards().mayRunAVariable()
        : callsOf(name).stream().anyMatch(guards()::mayRun);
  }

  public Guards guards() {
    if (guards == null) {
      guards = new Guards(this);
    }
    return guards;
  }
}
