package winhooks.rules;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Script;

/** Tells which commands of a script run only on some operating systems. */
final class Platforms {
  private static final List<String> SIGNS =
      List.of(
          "uname",
          "ostype",
          "darwin",
          "linux",
          "macos",
          "is_mac",
          "ismac",
          "platform",
          "msys",
          "mingw",
          "cygwin",
          "windows",
          "wsl",
          "$os\"",
          "$os ",
          "${os}",
          "${os:");

  private final String text;
  private final IdentityHashMap<Command.Condition, Boolean> known = new IdentityHashMap<>();

  /** For the top level and for each function, where it first leaves because of the platform. */
  private final Map<@Nullable String, Integer> leavesAt = new HashMap<>();

  Platforms(Script script) {
    text = script.text();
    for (Command command : script.commands()) {
      boolean leaves = command.name().equals("exit") || command.name().equals("return");
      if (leaves && asksPlatform(command.condition())) {
        leavesAt.putIfAbsent(command.function(), command.start());
      }
    }
  }

  boolean decide(Command command) {
    return asksPlatform(command.condition())
        || leavesAt.getOrDefault(command.function(), Integer.MAX_VALUE) < command.start()
        || leavesAt.getOrDefault(null, Integer.MAX_VALUE) < command.start();
  }

  private boolean asksPlatform(Command.@Nullable Condition innermost) {
    for (Command.Condition test = innermost; test != null; test = test.outer()) {
      if (!known.containsKey(test)) {
        known.put(test, hasSign(test));
      }
      if (Boolean.TRUE.equals(known.get(test))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasSign(Command.Condition test) {
    String source = text.substring(test.start(), Math.min(test.end(), test.start() + 400));
    String lower = source.toLowerCase(Locale.ROOT);
    for (String sign : SIGNS) {
      if (lower.contains(sign)) {
        return true;
      }
    }
    return false;
  }
}
