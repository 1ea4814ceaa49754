package winhooks.reach;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;

/**
 * A search of one shell script that runs once, however many hooks reach the script. The answer is
 * forgotten with the script.
 */
public final class PerScript<T> {
  private final Map<ShellLevel, T> answers = Collections.synchronizedMap(new WeakHashMap<>());
  private final Function<Script, T> search;

  public PerScript(Function<Script, T> search) {
    this.search = search;
  }

  public T in(ShellLevel level) {
    return answers.computeIfAbsent(level, key -> search.apply(key.script()));
  }

  /**
   * The first match of a pattern within a line. Only the lines that hold the plain text are
   * searched.
   */
  public static PerScript<Optional<MatchResult>> firstMatch(String part, Pattern pattern) {
    return new PerScript<>(script -> firstMatch(script.text(), part, pattern));
  }

  private static Optional<MatchResult> firstMatch(String text, String part, Pattern pattern) {
    Matcher matcher = pattern.matcher(text);
    for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, matcher.regionEnd())) {
      if (matcher.region(text.lastIndexOf('\n', at) + 1, SourceText.lineEnd(text, at)).find()) {
        return Optional.of(matcher.toMatchResult());
      }
    }
    return Optional.empty();
  }
}
