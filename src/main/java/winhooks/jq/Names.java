package winhooks.jq;

import java.util.ArrayList;
import java.util.List;

/**
 * The names in scope at one place in a filter, and their spelling for jackson-jq. That library
 * notices an unknown name only when it is reached, where {@code try} would hide it. Prefixes keep
 * the filter's own names apart from keywords and from the builtins that respelling calls.
 */
final class Names {
  private final Builtins builtins;
  private final List<String> declared = new ArrayList<>();

  Names(Builtins builtins) {
    this.builtins = builtins;
  }

  /** Marks the start of a scope, for {@link #leave}. */
  int enter() {
    return declared.size();
  }

  void leave(int mark) {
    declared.subList(mark, declared.size()).clear();
  }

  String declareVariable(String name) {
    declared.add("$" + name);
    return "v_" + name;
  }

  String declareLabel(String name) {
    declared.add("*" + name);
    return "$l_" + name;
  }

  String declareFunction(String name, int arity) {
    declared.add(name + "/" + arity);
    return "f_" + name;
  }

  String variable(String name, Tokens place) {
    if (name.equals("__loc__")) {
      return "{file: \"<top-level>\", line: " + place.line() + "}";
    }
    if (declared.contains("$" + name)) {
      return "$v_" + name;
    }
    if (name.equals("ENV")) {
      return builtin("env");
    }
    throw Failure.compile("$" + name + " is not defined", place.line());
  }

  String label(String name, Tokens place) {
    if (!declared.contains("*" + name)) {
      throw Failure.compile("the label $" + name + " is not defined", place.line());
    }
    return "$l_" + name;
  }

  String call(String name, List<String> arguments) {
    if (declared.contains(name + "/" + arguments.size())) {
      return "f_" + name + argumentList(arguments);
    }
    return builtin(name, arguments.toArray(new String[0]));
  }

  String builtin(String name, String... arguments) {
    if (!builtins.load(name, arguments.length)) {
      throw Failure.unsupported(
          Failure.COMPILE, name + "/" + arguments.length + " is not defined, or");
    }
    return name + argumentList(List.of(arguments));
  }

  static String argumentList(List<String> arguments) {
    return arguments.isEmpty() ? "" : "(" + String.join("; ", arguments) + ")";
  }
}
