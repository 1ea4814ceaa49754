package winhooks.shell;

import java.util.ArrayList;
import java.util.Collections;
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
  final List<String> documents = new ArrayList<>();
  boolean tested;

  /** Worked out once by {@link Invocation#chain}, since every rule asks for every hook. */
  @Nullable List<Invocation> chain;

  public record Redirect(String operator, Word target) {}

  /**
   * A test that decides whether a command runs, and the tests around it.
   *
   * @param fails whether the command runs when the test fails, as after {@code else} or {@code ||}
   * @param subject for a pattern of {@code case}, the word that it is matched against
   */
  public record Condition(
      int start, int end, boolean fails, String subject, @Nullable Condition outer) {
    private static final int LONGEST = 400;

    /** Whether both belong to one test, as its {@code then} and its {@code else} do. */
    public boolean isSameTest(Condition other) {
      return start == other.start && end == other.end;
    }

    /** The subject, if any, and the first 400 characters of the test. */
    public String source(Script script) {
      return (subject + " " + script.text().substring(start, Math.min(end, start + LONGEST)))
          .strip();
    }
  }

  Command(int start, @Nullable Condition condition, @Nullable String function) {
    this.start = start;
    this.condition = condition;
    this.function = function;
  }

  public List<Word> assignments() {
    return Collections.unmodifiableList(assignments);
  }

  public List<Word> words() {
    return Collections.unmodifiableList(words);
  }

  public List<Redirect> redirects() {
    return Collections.unmodifiableList(redirects);
  }

  /** The targets of its redirections to and from files. */
  public List<Word> files() {
    List<Word> files = new ArrayList<>();
    for (Redirect redirect : redirects) {
      if (!redirect.operator.startsWith("<<")) {
        files.add(redirect.target);
      }
    }
    return files;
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

  /** The bodies of its here-documents, before expansion. */
  public List<String> documents() {
    return Collections.unmodifiableList(documents);
  }
}
