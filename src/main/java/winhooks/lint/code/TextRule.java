package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import winhooks.command.PerScript;
import winhooks.command.Reach;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.Comments;
import winhooks.shell.ShellLevel;
import winhooks.text.Texts;
import winhooks.world.Phrase;

/**
 * A rule that is only rows of a table: each is a phrase to look for outside comments, and what to
 * say then.
 */
public final class TextRule extends ScriptRule {
  private final List<Row> rows;

  /**
   * One phrase, and its finding.
   *
   * @param inShell false for Python and JavaScript
   * @param mended whether a wrapped hook is rid of the fault
   * @param unless phrases that show, in the same script, that its author has thought of it
   * @param portable how the author could write it
   */
  public record Row(
      boolean inShell,
      Phrase phrase,
      boolean mended,
      List<String> unless,
      Predicate<Scripts> applies,
      String reason,
      String portable) {
    public static Row inShell(String pattern, String... clues) {
      return new Row(true, Phrase.of(pattern, clues), true, List.of(), scripts -> true, "", "");
    }

    public static Row inCode(String pattern, String... clues) {
      return new Row(false, Phrase.of(pattern, clues), true, List.of(), scripts -> true, "", "");
    }

    public Row unless(String... texts) {
      return new Row(inShell, phrase, mended, List.of(texts), applies, reason, portable);
    }

    public Row when(Predicate<Scripts> test) {
      return new Row(inShell, phrase, mended, unless, test, reason, portable);
    }

    public Row mends(String fault, String advice) {
      return new Row(inShell, phrase, true, unless, applies, fault, advice);
    }

    public Row reports(String fault, String advice) {
      return new Row(inShell, phrase, false, unless, applies, fault, advice);
    }
  }

  private static final PerScript<String> WITHOUT_COMMENTS =
      new PerScript<>(script -> Comments.blank(script.text()));

  public TextRule(RuleText text, Row... rows) {
    super(text);
    this.rows = List.of(rows);
  }

  @Override
  public boolean turnsAGuardOff() {
    return id().equals("event-paths");
  }

  /** Whether any of a hook's shell code has a phrase. */
  public static boolean shellSays(Scripts scripts, Phrase phrase) {
    return scripts.reach().levels().stream()
        .anyMatch(level -> phrase.in(WITHOUT_COMMENTS.in(level)) >= 0);
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = scripts.reach();
    for (Row row : rows) {
      for (ShellLevel level : row.inShell ? reach.levels() : Set.<ShellLevel>of()) {
        int at =
            reach.isSure(level) && level.carrier() == null
                ? find(row, WITHOUT_COMMENTS.in(level))
                : -1;
        if (at >= 0 && row.applies.test(scripts)) {
          findings.add(finding(row).at(reach.place(level, at)));
        }
      }
      for (Code code : row.inShell ? List.<Code>of() : scripts.code()) {
        int at = code.sure() ? code.source().firstOf(row, text -> find(row, text)) : -1;
        if (at >= 0 && row.applies.test(scripts) && !new Use(code, at, "").dependsOnPlatform()) {
          findings.add(finding(row).at(code.place(at)));
        }
      }
    }
    return findings;
  }

  private static int find(Row row, String text) {
    int at = row.phrase.in(text);
    return at < 0 || Texts.containsAny(text, row.unless) ? -1 : at;
  }

  private Finding finding(Row row) {
    return row.mended
        ? repairable(row.reason).remedy(row.portable)
        : needsUser(row.reason).askAuthor(row.portable);
  }
}
