package winhooks.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.text.Texts;

/** Tells which commands of a script Windows may never get to, because of a test of the platform. */
public final class Platforms {
  private static final List<String> UNIX =
      List.of(
          "darwin",
          "linux",
          "bsd",
          "macos",
          "is_mac",
          "ismac",
          "wsl",
          "/system/",
          "/applications/",
          "homebrew");
  private static final List<String> WINDOWS = List.of("msys", "mingw", "cygwin", "windows");
  private static final List<String> EITHER =
      List.of("uname", "ostype", "platform", "$os\"", "$os ", "${os}", "${os:");

  private final Script script;
  private final IdentityHashMap<Command.Condition, OnWindows> known = new IdentityHashMap<>();

  /** For the top level and for each function, where Windows may first leave it. */
  private final Map<@Nullable String, Integer> leavesAt = new HashMap<>();

  private @Nullable Boolean namesWindows;

  /** Whether Windows takes a branch. Among nested tests, the value listed last wins. */
  private enum OnWindows {
    NOT_ASKED,
    TAKEN,
    UNKNOWN,
    SKIPPED
  }

  public Platforms(Script script) {
    this.script = script;
    for (Command command : script.commands()) {
      boolean leaves = command.name().equals("exit") || command.name().equals("return");
      OnWindows branch = leaves ? branch(command.condition()) : OnWindows.NOT_ASKED;
      if (branch == OnWindows.TAKEN || branch == OnWindows.UNKNOWN) {
        leavesAt.putIfAbsent(command.function(), command.start());
      }
    }
  }

  public boolean decide(Command command) {
    return branch(command.condition()).compareTo(OnWindows.UNKNOWN) >= 0
        || leavesAt.getOrDefault(command.function(), Integer.MAX_VALUE) < command.start()
        || leavesAt.getOrDefault(null, Integer.MAX_VALUE) < command.start();
  }

  /** Each test is judged once, also in a chain of thousands of {@code elif}s. */
  private OnWindows branch(Command.@Nullable Condition innermost) {
    Deque<Command.Condition> unknown = new ArrayDeque<>();
    Command.Condition test = innermost;
    for (; test != null && !known.containsKey(test); test = test.outer()) {
      unknown.push(test);
    }
    OnWindows strongest = known.getOrDefault(test, OnWindows.NOT_ASKED);
    for (Command.Condition inner : unknown) {
      OnWindows own = judge(inner);
      strongest = own.compareTo(strongest) > 0 ? own : strongest;
      known.put(inner, strongest);
    }
    return strongest;
  }

  private OnWindows judge(Command.Condition test) {
    String text = test.source(script).toLowerCase(Locale.ROOT);
    boolean unix = Texts.containsAny(text, UNIX);
    boolean windows = Texts.containsAny(text, WINDOWS);
    if (!unix && !windows && !Texts.containsAny(text, EITHER)) {
      return OnWindows.NOT_ASKED;
    }
    if (!unix && !windows && text.endsWith(" *)")) {
      if (namesWindows == null) {
        namesWindows = Texts.containsAny(script.text().toLowerCase(Locale.ROOT), WINDOWS);
      }
      return namesWindows ? OnWindows.UNKNOWN : OnWindows.TAKEN;
    }
    if (unix == windows || text.contains("&&") || text.contains("||")) {
      return OnWindows.UNKNOWN;
    }
    boolean holds = windows != text.contains("!");
    return holds != test.fails() ? OnWindows.TAKEN : OnWindows.SKIPPED;
  }
}
