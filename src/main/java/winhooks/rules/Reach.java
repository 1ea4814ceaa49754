package winhooks.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.shell.Builtins;
import winhooks.shell.Command;

/** All that a hook can start: from its command, through its scripts, to their libraries. */
final class Reach {
  final List<Call> calls = new ArrayList<>();
  final List<Target> targets = new ArrayList<>();
  final Set<ScriptFile> pythonFiles = new LinkedHashSet<>();
  final Set<String> functions = new HashSet<>();
  final Set<String> variables = new HashSet<>();

  /** Names that some script asks for with {@code command -v} or the like. */
  final Set<String> probed = new LinkedHashSet<>();

  /** Words that may become a program's name later: values, defaults and list items. */
  final Set<String> mentioned = new LinkedHashSet<>();

  /** Every plain word, and so the name of every function that may be called. */
  final Set<String> words = new HashSet<>();

  /** Scripts that were not read to the end, each with the cause. */
  final Map<ScriptFile, String> unread = new LinkedHashMap<>();

  /** Whether a file is sourced that could not be followed, and may define anything. */
  boolean sourcesUnknown;

  /** The calls that look for a program on the PATH and may really happen. */
  List<Call> toolCalls() {
    List<Call> found = new ArrayList<>();
    for (Call call : calls) {
      String name = call.name();
      String function = call.command().function();
      boolean dead = function != null && !words.contains(function);
      if (name != null && !dead && !Builtins.contains(name) && !isOwnFunction(call, name)) {
        found.add(call);
      }
    }
    return found;
  }

  /** A function may wrap the program of its own name, with {@code command NAME}. */
  private boolean isOwnFunction(Call call, String name) {
    return functions.contains(name) && call.command().name().equals(name);
  }

  List<Call> callsOf(String name) {
    List<Call> found = new ArrayList<>();
    for (Call call : toolCalls()) {
      if (name.equals(call.name())) {
        found.add(call);
      }
    }
    return found;
  }

  /** The names that are called or asked for. */
  Set<String> tools() {
    Set<String> names = new LinkedHashSet<>();
    for (Call call : toolCalls()) {
      names.add(call.name());
    }
    names.addAll(probed);
    return names;
  }

  boolean mayUse(String name) {
    return mentioned.contains(name) || tools().contains(name);
  }

  /** Whether the script is ready for this program to be missing. */
  boolean isGuarded(Call call) {
    Command carrier = call.layer().carrier();
    return call.otherPlatform()
        || call.command().isTested()
        || (carrier != null && carrier.isTested())
        || probed.contains(call.name());
  }
}
