package winhooks.environment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that one hook or server is given, each supply once and in the order of first mention. */
public final class Environment {
  public static final Environment EMPTY = new Environment(Map.of());

  /**
   * Ends each item of a list. No Windows path holds it, and Git Bash rewrites no value that does.
   */
  static final String ITEM_END = "?";

  private final Map<String, Supply> supplies;

  private Environment(Map<String, Supply> supplies) {
    this.supplies = supplies;
  }

  public Environment plus(List<Supply> more) {
    Map<String, Supply> all = new LinkedHashMap<>(supplies);
    for (Supply supply : more) {
      all.putIfAbsent(supply.key(), supply);
    }
    return new Environment(all);
  }

  public boolean isEmpty() {
    return supplies.isEmpty();
  }

  public boolean has(Supply supply) {
    return supplies.containsKey(supply.key());
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(supplies.keySet());
  }

  public <T extends Supply> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Supply supply : supplies.values()) {
      if (kind.isInstance(supply)) {
        found.add(kind.cast(supply));
      }
    }
    return found;
  }

  /** The variables that describe it to the layers and stand-ins. */
  public Map<String, String> variables() {
    Map<String, String> variables = new LinkedHashMap<>();
    for (Supply supply : supplies.values()) {
      if (supply instanceof Supply.Variable variable) {
        variables.put(variable.name(), variable.value());
      } else if (supply instanceof Supply.Item item) {
        append(variables, item.list(), item.value());
      } else if (supply instanceof Supply.BashMend mend) {
        append(variables, "WIN_HOOKS_BASH_MENDS", mend.name());
      } else if (supply instanceof Supply.WholeLayer whole) {
        append(variables, "WIN_HOOKS_LAYERS", whole.layer().folder());
      }
    }
    return variables;
  }

  private static void append(Map<String, String> variables, String list, String item) {
    variables.put(list, variables.getOrDefault(list, "") + item + ITEM_END);
  }

  public Environment without(Supply supply) {
    Map<String, Supply> rest = new LinkedHashMap<>(supplies);
    rest.remove(supply.key());
    return new Environment(rest);
  }
}
