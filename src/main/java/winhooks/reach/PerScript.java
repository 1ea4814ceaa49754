package winhooks.reach;

import java.util.Optional;
import java.util.regex.Pattern;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import java.util.regex.MatchResult;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/**
 * A search of one shell script that runs once, however many hooks reach the script. The answer is forgotten with the
 * script.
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

  /** The first match of a pattern. Only a script that holds the plain text is searched. */
  public static PerScript<Optional<MatchResult>> firstMatch(String text, Pattern pattern) {
    return new PerScript<>(
        script -> script.text().contains(text) ? pattern.matcher(script.text()).results().findFirst() : Optional.empty());
  }
}
