package winhooks.command;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;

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
}
