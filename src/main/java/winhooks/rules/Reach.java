package winhooks.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;

/** All that a hook can start: from its command, through its scripts, to their libraries. */
final class Reach {
  final List<Call> calls = new ArrayList<>();
  final List<Target> targets = new ArrayList<>();
  final Set<ScriptFile> pythonFiles = new LinkedHashSet<>();
  final Set<ScriptFile> nodeFiles = new LinkedHashSet<>();
  final Set<String> functions = new HashSet<>();
  final Set<String> variables = new HashSet<>();

  /** Names that some script asks for with {@code command -v} or the like. */
  final Set<String> probed = new LinkedHashSet<>();

  /** Words that may become a program's name later: values, defaults and list items. */
  final Set<String> mentioned = new LinkedHashSet<>();

  /** Scripts that were not read to the end, each with the cause. */
  final Map<ScriptFile, String> unread = new LinkedHashMap<>();

  /** Text links that Python imports. */
  final Set<ScriptFile> importedLinks = new LinkedHashSet<>();

  /** Whether code is sourced or evaluated that could not be followed, and may define anything. */
  boolean sourcesUnknown;

  private @Nullable Map<String, List<Call>> byName;
  private @Nullable Guards guards;

  /** The calls that look for a program on the PATH, by its name. */
  Map<String, List<Call>> toolCalls() {
    if (byName == null) {
      byName = new LinkedHashMap<>();
      for (Call call : calls) {
        String name = call.name();
        if (name != null && !Builtins.contains(name) && !isOwnFunction(call, name)) {
          List<Call> known = byName.getOrDefault(name, new ArrayList<>());
          known.add(call);
          byName.put(name, known);
        }
      }
    }
    return byName;
  }

  /** A function may wrap the program of its own name, with {@code command NAME}. */
  private boolean isOwnFunction(Call call, String name) {
    return functions.contains(name) && call.command().name().equals(name);
  }

  List<Call> callsOf(String name) {
    return toolCalls().getOrDefault(name, List.of());
  }

  /** The names that are called or asked for. */
  Set<String> tools() {
    Set<String> names = new LinkedHashSet<>(toolCalls().keySet());
    names.addAll(probed);
    return names;
  }

  /** Every name for which {@link #mayUse} holds. */
  Set<String> possibleTools() {
    Set<String> names = tools();
    names.addAll(mentioned);
    return names;
  }

  boolean mayUse(String name) {
    return mentioned.contains(name) || probed.contains(name) || toolCalls().containsKey(name);
  }

  /** Whether it is plain that the name is used on Windows, and not just thought of. */
  boolean surelyUses(String name) {
    for (Call call : callsOf(name)) {
      if (guards().mayRun(call)) {
        return true;
      }
    }
    for (Call call : callsOf(name).isEmpty() ? calls : List.<Call>of()) {
      if (call.invocation().name().isEmpty() && guards().mayRun(call)) {
        return true;
      }
    }
    return false;
  }

  Guards guards() {
    if (guards == null) {
      guards = new Guards(this);
    }
    return guards;
  }
}
