package winhooks.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A simple command, and what the code around it says about when it runs. */
public final class Command {
  final List<Word> assignments = new ArrayList<>();
  final List<Word> words = new ArrayList<>();
  final List<Redirect> redirects = new ArrayList<>();
  private final int start;
  private final @Nullable Condition condition;
  private final @Nullable String function;
  boolean tested;

  public record Redirect(String operator, Word target) {
    public boolean namesFile() {
      return !operator.startsWith("<<");
    }
  }

  /** The source range of a test that decides whether a command runs, and the tests around it. */
  public record Condition(int start, int end, @Nullable Condition outer) {}

  Command(int start, @Nullable Condition condition, @Nullable String function) {
    this.start = start;
    this.condition = condition;
    this.function = function;
  }

  public List<Word> assignments() {
    return assignments;
  }

  public List<Word> words() {
    return words;
  }

  public List<Redirect> redirects() {
    return redirects;
  }

  public int start() {
    return start;
  }

  public @Nullable Condition condition() {
    return condition;
  }

  /** The function whose body holds this command. */
  public @Nullable String function() {
    return function;
  }

  /** Whether its failure is handled: it is a condition, or {@code ||} follows. */
  public boolean isTested() {
    return tested;
  }

  /** The first word when it is plain text, or an empty string. */
  public String name() {
    String name = words.isEmpty() ? null : words.get(0).literal();
    return name == null ? "" : name;
  }

  /** The assignments in front, and those given to {@code export} and its relatives. */
  public List<Word> definitions() {
    List<Word> all = new ArrayList<>(assignments);
    if (Builtins.declares(name())) {
      for (Word word : words) {
        if (word.assigns() != null) {
          all.add(word);
        }
      }
    }
    return all;
  }
}
