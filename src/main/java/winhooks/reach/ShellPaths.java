package winhooks.reach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.shell.flow.Comparison;
import winhooks.shell.flow.Origins;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Place;
import winhooks.text.Texts;

/**
 * What a hook's shell scripts do with the paths of the event, and with {@code CLAUDE_PROJECT_DIR}.
 * Scripts that the hook only may reach decide nothing.
 */
public final class ShellPaths {
  static final Set<String> FIELDS =
      Set.of(
          "file_path",
          "filePath",
          "notebook_path",
          "transcript_path",
          "agent_transcript_path",
          "worktree_path",
          "cwd");
  private static final Pattern PATH_FIELD = Pattern.compile("tool_input\\S{0,8}path\\b");
  private static final Pattern WHOLE_EVENT =
      Pattern.compile("(\\w+)=\"?\\$\\((?:cat|cat -|cat /dev/stdin|</dev/stdin)[) ]");
  private static final Pattern STARTS_WITH_VARIABLE =
      Pattern.compile("^[#^]?\\$\\{?(\\w+)\\}?(.*)");

  /**
   * A backslash as a separator. {@code \\.} and {@code \\"} belong to patterns, and {@code \\/\\\\}
   * escapes JSON.
   */
  private static final Pattern BACKSLASH =
      Pattern.compile(
          "(?<![\\\\^\"])(?:\\\\\\\\)++(?![.\"\\]nrtsdwb]\\b|[.\"\\]]|/\\\\\\\\)|'\\\\'");

  /** No path on Windows lies in these folders, however it is spelled. */
  private static final Pattern OF_UNIX =
      Pattern.compile("['\"^]*/(?:tmp|private|var|etc|usr|dev|proc)/");

  private boolean namesField;
  private boolean keepsBackslashes;
  private @Nullable Sign expectsSlashes;
  private @Nullable Sign needsRoot;

  /**
   * Where a script shows a habit.
   *
   * @param place null in the hook's own command
   * @param onAPath false when it searches the whole event, where a slash may as well start a prompt
   */
  public record Sign(@Nullable Place place, boolean onAPath) {}

  ShellPaths(Reach reach) {
    List<ShellLevel> levels = new ArrayList<>();
    Set<String> fields = new HashSet<>(FIELDS);
    boolean namesAPath = false;
    for (ShellLevel level : reach.levels) {
      String text = level.script().text();
      boolean path = text.contains("tool_input") && PATH_FIELD.matcher(text).find();
      if (path) {
        fields.add("path");
      }
      namesField |= path || Texts.containsAny(text, List.copyOf(FIELDS));
      if (!reach.doubtfulLevels.contains(level)) {
        levels.add(level);
        namesAPath |=
            Texts.containsAny(
                text, List.of("CLAUDE_PROJECT_DIR", "--show-toplevel", "$(cat", "/dev/stdin"));
      }
    }
    if (namesField || namesAPath) {
      read(reach, levels, fields);
    }
  }

  /** Whether shell code, or code inside it, names one of the event's path fields. */
  public boolean namesField() {
    return namesField;
  }

  /** Whether it matches or converts the backslashes of such a path itself. */
  public boolean handlesBackslashes() {
    return keepsBackslashes;
  }

  public @Nullable Sign expectsSlashes() {
    return expectsSlashes;
  }

  /** Where it needs such a path to start with {@code /}, {@code $HOME} or {@code $PWD}. */
  public @Nullable Sign needsRoot() {
    return needsRoot;
  }

  private void read(Reach reach, List<ShellLevel> levels, Set<String> fields) {
    Origins origins = new Origins(levels.stream().map(ShellLevel::script).toList());
    Set<String> ofEvent = origins.fedBy(fields, Set.of());
    Set<String> paths = new HashSet<>(ofEvent);
    // The word is that of git rev-parse --show-toplevel, which answers with C:/a.
    paths.addAll(origins.fedBy(Set.of("toplevel"), Set.of("CLAUDE_PROJECT_DIR")));

    Set<String> rooted = origins.startingWith(Set.of("HOME", "PWD"));
    Set<String> belowRoot = origins.below(Set.of("HOME", "PWD"));
    for (ShellLevel level : levels) {
      String text = level.script().text();
      Set<String> wholeEvent = new HashSet<>();
      WHOLE_EVENT.matcher(text).results().forEach(found -> wholeEvent.add(found.group(1)));
      boolean knowsDrives = text.contains("z]:") || text.contains("Z]:") || text.contains("?:/");
      boolean walksUp = text.contains("dirname") || text.contains("%/*");
      for (Comparison one : Comparison.in(level.script())) {
        Set<String> names = Origins.variablesIn(one.value(), one.function());
        boolean direct =
            !Collections.disjoint(
                Texts.words(one.value().replaceAll("\\$\\{?\\w+", ""), ""), fields);
        boolean event = direct || !Collections.disjoint(names, ofEvent);
        boolean whole =
            one.value().contains("$(cat)")
                || (!Collections.disjoint(names, wholeEvent) && !one.value().contains("jq"));
        if ((event || (whole && one.kind() == Comparison.Kind.EQUALITY))
            && BACKSLASH.matcher(one.pattern()).find()) {
          keepsBackslashes = true;
        } else if ((expectsSlashes == null ? event || whole : event && !expectsSlashes.onAPath)
            && hasSlash(one)) {
          expectsSlashes = new Sign(reach.place(level, one.offset()), event);
        }
        boolean path = event || !Collections.disjoint(names, paths);
        boolean reversed =
            !Collections.disjoint(names, rooted) && startsWithOneOf(one, paths, Set.of());

        boolean starts = path && (startsWithOneOf(one, rooted, belowRoot) || isRoot(one, walksUp));
        if (needsRoot == null && !knowsDrives && (reversed || starts)) {
          needsRoot = new Sign(reach.place(level, one.offset()), true);
        }
      }
    }
    for (Call call : reach.callsOf("cygpath")) {
      for (Word word : call.invocation().arguments()) {
        String function = Objects.requireNonNullElse(call.command().function(), "");
        keepsBackslashes |=
            levels.contains(call.level())
                && !Collections.disjoint(
                    Origins.variablesIn(call.level().script().source(word), function), ofEvent);
      }
    }
  }

  /** In sed's {@code s/a/b/} and {@code /a/d} the slashes are no part of the pattern. */
  private static boolean hasSlash(Comparison one) {
    String pattern = one.pattern();
    if (OF_UNIX.matcher(pattern).lookingAt()) {
      return false;
    }
    return pattern.matches("(?s)['\"]?s/.*|['\"]/.*/!?[dp]['\"].*")
        ? pattern.contains("\\/") && !pattern.contains("\\\\/")
        : pattern.contains("/") && !pattern.endsWith("\\\\}") && !pattern.contains("://");
  }

  private static String plain(Comparison one) {
    return one.pattern()
        .replace("\"", "")
        .replace("'", "")
        .replaceAll(
            "\\$\\((?:pwd(?: -[LP])?|(?:realpath|readlink -\\w+) \\.(?=\\)|$))\\)?", "\\$PWD")
        .transform(text -> text.startsWith("~/") ? "$HOME" + text.substring(1) : text);
  }

  /**
   * An equality with the bare variable does not count: it only asks whether the two are one folder.
   * One with a variable for something below that folder does.
   */
  private static boolean startsWithOneOf(Comparison one, Set<String> variables, Set<String> below) {
    Matcher first = STARTS_WITH_VARIABLE.matcher(plain(one));
    return first.find()
        && variables.contains(first.group(1))
        && (one.kind() != Comparison.Kind.EQUALITY
            || first.group(2).matches("[/*].*")
            || below.contains(first.group(1)));
  }

  /** A test for being absolute, or the end of a walk up to the root. */
  private static boolean isRoot(Comparison one, boolean walksUp) {
    String pattern = plain(one);
    if (one.kind() == Comparison.Kind.EQUALITY) {
      return pattern.equals("/*")
          || (pattern.equals("/") && (walksUp || one.value().contains(":0:1")));
    }
    return one.kind() == Comparison.Kind.PREFIX
        && (pattern.matches("(?s)\\^/([\\s;)&].*)?") || pattern.equals("/}"));
  }
}
