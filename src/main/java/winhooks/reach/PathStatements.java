package winhooks.reach;

import static winhooks.reach.PathPatterns.BACKSLASH;
import static winhooks.reach.PathPatterns.CODE_MATCHES;
import static winhooks.reach.PathPatterns.CODE_MATCHES_VARIABLE;
import static winhooks.reach.PathPatterns.CODE_SLASH;
import static winhooks.reach.PathPatterns.CONVERTS;
import static winhooks.reach.PathPatterns.HOME_OR_PWD;
import static winhooks.reach.PathPatterns.LEADING_SLASH;
import static winhooks.reach.PathPatterns.LOOKS_UP;
import static winhooks.reach.PathPatterns.NATIVE;
import static winhooks.reach.PathPatterns.PASTED;
import static winhooks.reach.PathPatterns.READS_A_FILE;
import static winhooks.reach.PathPatterns.SHELL_EQUALS;
import static winhooks.reach.PathPatterns.SHELL_ESCAPES;
import static winhooks.reach.PathPatterns.SHELL_SLASH;
import static winhooks.reach.PathPatterns.STORES;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import winhooks.reach.PathHandling.Habit;
import winhooks.text.Place;
import winhooks.text.Texts;

/** Goes through the statements that name a path, and notes its {@link PathHandling}. */
final class PathStatements {
  private final List<Statement> statements;
  private final boolean ofEvent;

  /** The variables that hold such a path. */
  private final Set<String> paths;

  /** The variables that hold a path with backslashes. */
  private final Set<String> nativePaths = new HashSet<>();

  /** The shell variables that hold what was read from a file. */
  private final Set<String> stored = new HashSet<>();

  private final Set<Habit> habits = new HashSet<>();
  private boolean hasSlashPattern;

  /** With grep or sed a script gets the path as JSON has it, with each backslash doubled. */
  private boolean keepsEscapes;

  private @Nullable Place firstSlash;
  private @Nullable Place literalSlash;
  private @Nullable Place normalised;

  PathStatements(Reach reach, Set<String> origins, boolean ofEvent) {
    this.ofEvent = ofEvent;
    statements = Statement.of(reach);
    for (Statement statement : statements) {
      if (statement.language().isCode()) {
        survey(statement);
      } else if (statement.namesAny(origins)) {
        boolean cuts = Texts.containsAny(statement.text(), List.of("grep", "sed"));
        boolean decodes = statement.text().contains("jq");
        keepsEscapes |= cuts && !decodes;
        note(Habit.SHELL_READS_IT, cuts || decodes);
      } else if (statement.has(READS_A_FILE)) {
        stored.addAll(ValueNames.assignedBy(statement));
      }
    }
    Set<String> sources = new HashSet<>(origins);
    // The shell may hand the path on as an argument.
    sources.addAll(habits.contains(Habit.SHELL_READS_IT) ? List.of("argv") : List.of());
    paths = ValueNames.derivedFrom(sources, statements, reach.functions);
  }

  private void survey(Statement code) {
    if (code.has(NATIVE) && !code.has(READS_A_FILE)) {
      nativePaths.addAll(ValueNames.assignedBy(code));
    }
    hasSlashPattern |=
        code.has(CODE_SLASH)
            || Texts.containsAny(
                code.text(),
                List.of("CLAUDE_PROJECT_DIR", "HOME", "homedir", "expanduser", ".json", ".txt"));
  }

  PathHandling judge() {
    for (Statement statement : statements) {
      note(Habit.KNOWS_BACKSLASHES, ofEvent && statement.has(CONVERTS));
      for (Statement clause :
          statement.namesAny(paths) ? statement.clauses() : List.<Statement>of()) {
        if (clause.namesAny(paths)) {
          note(Habit.LOOKS_IT_UP, clause.has(LOOKS_UP));
          note(Habit.STORES_IT, ofEvent && clause.has(STORES));
          if (clause.language().isCode()) {
            judgeCode(clause);
          } else {
            judgeShell(clause);
          }
        }
      }
    }
    boolean conflict =
        habits.contains(Habit.COMPARES_NATIVELY) && !habits.contains(Habit.KNOWS_BACKSLASHES);
    return new PathHandling(
        Set.copyOf(habits),
        firstSlash,
        normalised != null || !conflict ? normalised : literalSlash);
  }

  private void judgeShell(Statement clause) {
    boolean matches = clause.has(SHELL_SLASH);
    if (matches && clause.has(BACKSLASH)) {
      habits.add(Habit.KNOWS_BACKSLASHES);
    } else if (clause.has(SHELL_EQUALS) && (clause.namesAny(stored) || clause.has(READS_A_FILE))) {
      note(Habit.LOOKS_IT_UP, ofEvent);
    } else if (matches && (clause.has(LEADING_SLASH) || clause.has(HOME_OR_PWD))) {
      wantsSlashes(clause, Habit.SHELL_WANTS_SLASHES);
      habits.add(Habit.WANTS_LEADING_SLASH);
    } else if (ofEvent && (matches || (!keepsEscapes && clause.has(SHELL_ESCAPES)))) {
      wantsSlashes(clause, Habit.SHELL_WANTS_SLASHES);
    }
  }

  private void judgeCode(Statement clause) {
    // Only inline code has no place.
    Matcher pasted = PASTED.matcher(ofEvent && clause.place() == null ? clause.text() : "");
    while (pasted.find()) {
      if (paths.contains(pasted.group(1)) && !keepsEscapes) {
        wantsSlashes(clause, Habit.SHELL_WANTS_SLASHES);
      }
    }
    if (!clause.has(CODE_MATCHES)) {
      return;
    }
    boolean withNative = clause.has(NATIVE) || clause.namesAny(nativePaths);
    boolean slash = clause.has(CODE_SLASH);
    if (clause.has(BACKSLASH)) {
      habits.add(Habit.KNOWS_BACKSLASHES);
    } else if (withNative && !slash) {
      note(Habit.COMPARES_NATIVELY, hasPlainPath(clause));
    } else if (withNative && !hasPlainPath(clause)) {
      normalised = normalised == null ? clause.place() : normalised;
    } else if (ofEvent && (slash || (hasSlashPattern && clause.has(CODE_MATCHES_VARIABLE)))) {
      wantsSlashes(clause, Habit.CODE_WANTS_SLASHES);
      note(Habit.WANTS_LEADING_SLASH, clause.has(LEADING_SLASH));
      literalSlash = literalSlash == null && slash ? clause.place() : literalSlash;
    }
  }

  private void wantsSlashes(Statement clause, Habit habit) {
    firstSlash = firstSlash == null ? clause.place() : firstSlash;
    habits.add(habit);
  }

  private void note(Habit habit, boolean shown) {
    if (shown) {
      habits.add(habit);
    }
  }

  /** Whether it uses the path as the event gave it, and not only a normalised copy. */
  private boolean hasPlainPath(Statement statement) {
    String outsideCalls =
        statement.text().replaceAll("(?:" + NATIVE.pattern() + ")(?:(?<=\\()[^)]*)?", "");
    for (String word : Texts.words(outsideCalls, "")) {
      if (paths.contains(word) && !nativePaths.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
