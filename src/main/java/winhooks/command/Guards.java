package winhooks.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Word;
import winhooks.text.Limits;
import winhooks.text.Texts;

/**
 * Tells whether a script is prepared for a program to be missing. In doubt the answer is yes, so no
 * false alarm is raised.
 */
public final class Guards {
  private final Reach reach;

  /** The functions that can run on Windows, and those of them whose failure nobody catches. */
  private final Set<String> live;

  private final Set<String> exposed;

  /** Names without which a script gives up with an error. */
  private final Set<String> required = new HashSet<>();

  private boolean mayRunAVariable;

  Guards(Reach reach) {
    this.reach = reach;
    live = functionsCalled(true);
    exposed = functionsCalled(false);
    for (Call call : reach.calls) {
      mayRunAVariable |= call.invocation().name().isEmpty() && mayRun(call);
      Command.Condition test = call.command().condition();
      if (test != null && givesUp(call) && mayRun(call)) {
        String text = test.source(call.level().script());
        if (test.fails() != text.startsWith("!")) {
          required.addAll(words(text));
        }
      }
    }
  }

  private static boolean givesUp(Call call) {
    List<Word> arguments = call.invocation().arguments();
    return "exit".equals(call.name()) && arguments.size() == 1 && !arguments.get(0).is("0");
  }

  private Set<String> functionsCalled(boolean evenIfTested) {
    Map<@Nullable String, Set<String>> callees = new HashMap<>();
    for (Call call : reach.calls) {
      if (!call.otherPlatform() && (evenIfTested || !call.isTested())) {
        Set<String> named = callees.getOrDefault(call.command().function(), new HashSet<>());
        for (Word word : call.command().words()) {
          named.add(word.leadingText());
        }
        callees.put(call.command().function(), named);
      }
    }
    Set<String> found = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(callees.getOrDefault(null, Set.of()));
    while (!open.isEmpty()) {
      String name = open.remove();
      if (found.add(name)) {
        open.addAll(callees.getOrDefault(name, Set.of()));
      }
    }
    return found;
  }

  public boolean mayRun(Call call) {
    String function = call.command().function();
    return !call.otherPlatform() && (function == null || live.contains(function));
  }

  boolean mayRunAVariable() {
    return mayRunAVariable;
  }

  public boolean cover(Call call) {
    String name = String.valueOf(call.name());
    if (!mayRun(call) || programsAskedBefore(call).contains(name)) {
      return true;
    }
    if (required.contains(name.toLowerCase(Locale.ROOT))) {
      return false;
    }
    String function = call.command().function();
    return call.isTested()
        || reach.probed.contains(name)
        || (function != null && !exposed.contains(function))
        || isNamedInATest(call, name)
        || isFiredAndForgotten(call);
  }

  /**
   * The programs that must be there for a call to run, as in {@code if command -v yum; then sudo
   * yum}.
   */
  public Set<String> programsAskedBefore(Call call) {
    Set<String> names = new HashSet<>();
    Command.Condition test = call.command().condition();
    for (int depth = 0; test != null && depth < Limits.SHELL_DEPTH; depth++, test = test.outer()) {
      String text = test.source(call.level().script());
      if (!test.fails() && !Texts.containsAny(text, List.of("!", "||"))) {
        Texts.words(text, ".-").stream().filter(reach.probed::contains).forEach(names::add);
      }
    }
    return names;
  }

  /** Such as {@code if uv --version}, {@code [ -x /usr/bin/x ] &&} or {@code [ -n "$TMUX" ] &&}. */
  public static boolean isNamedInATest(Call call, String name) {
    Command.Condition test = call.command().condition();
    for (int depth = 0; test != null && depth < Limits.SHELL_DEPTH; depth++, test = test.outer()) {
      if (words(test.source(call.level().script())).contains(name.toLowerCase(Locale.ROOT))) {
        return true;
      }
    }
    return false;
  }

  private static List<String> words(String text) {
    return Texts.words(text.toLowerCase(Locale.ROOT), ".-");
  }

  /** Such as {@code tool >/dev/null 2>&1 &}, whose failure no one would ever see. */
  private static boolean isFiredAndForgotten(Call call) {
    List<Command.Redirect> redirects = call.command().redirects();
    if (redirects.stream().noneMatch(redirect -> redirect.target().is("/dev/null"))) {
      return false;
    }
    String text = call.level().script().text();
    int end = redirects.get(redirects.size() - 1).target().end();
    return text.substring(end, Math.min(text.length(), end + 8)).matches("(?s)[ )]*&(?!&).*");
  }
}
