package winhooks.reach;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Place;

/**
 * All that a hook or server can start: from its command, through its scripts, to their libraries.
 * {@link Walk} fills it in, and nothing changes it afterwards.
 */
public final class Reach {
  final List<Call> calls = new ArrayList<>();
  final List<Target> targets = new ArrayList<>();
  final List<Code> code = new ArrayList<>();
  final Set<ShellLevel> doubtfulLevels = new HashSet<>();
  final Set<Language> unreadCode = new HashSet<>();
  final Set<Path> listedFolders = new HashSet<>();
  final Set<ShellLevel> levels = new LinkedHashSet<>();
  final Map<ShellLevel, @Nullable ScriptFile> fileOfLevel = new HashMap<>();
  final Set<ScriptFile> files = new LinkedHashSet<>();
  final Set<String> functions = new HashSet<>();
  final Set<@Nullable String> probingFunctions = new HashSet<>();
  final Set<String> variables = new HashSet<>();
  final Set<String> probed = new LinkedHashSet<>();
  final Set<String> mentioned = new LinkedHashSet<>();
  final Map<Path, String> unread = new LinkedHashMap<>();
  final Set<ScriptFile> importedLinks = new LinkedHashSet<>();
  boolean sourcesUnknown;
  boolean walksPlugin;

  private final Deadline deadline;
  private @Nullable Map<String, List<Call>> byName;
  private @Nullable Guards guards;
  private @Nullable Lookups lookups;

  Reach(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Every start of a program by shell code, in the order in which they are reached. */
  public List<Call> calls() {
    return new TimedList<>(calls, deadline);
  }

  public List<Target> targets() {
    return new TimedList<>(targets, deadline);
  }

  /** Its Python and JavaScript. */
  public List<Code> code() {
    return new TimedList<>(code, deadline);
  }

  public List<Code> code(Language language) {
    List<Code> found = new ArrayList<>();
    for (Code one : code) {
      if (one.language() == language) {
        found.add(one);
      }
    }
    return new TimedList<>(found, deadline);
  }

  /** Where its code in one language uses any of these names. */
  public List<Use> uses(Language language, String... names) {
    List<Use> uses = new ArrayList<>();
    for (Code one : code(language)) {
      for (String name : names) {
        uses.addAll(one.uses(name));
      }
    }
    return uses;
  }

  /**
   * Whether any of its Python or JavaScript tests for Windows. A file that could not be read may.
   */
  public boolean testsForWindows() {
    return !unreadCode.isEmpty() || code.stream().anyMatch(Code::hasWindowsBranch);
  }

  /** Whether it runs a file of this language that is past a limit. */
  public boolean hasUnread(Language language) {
    return unreadCode.contains(language);
  }

  public boolean codeStartsPrograms() {
    return code.stream().anyMatch(CodeLinks::startsPrograms);
  }

  /** Whether any of its shell code holds this text. */
  public boolean shellHas(String text) {
    return levels.stream().anyMatch(level -> level.contains(text));
  }

  /** False for a script that only may be the one whose name is computed. */
  public boolean isSure(ShellLevel level) {
    return !doubtfulLevels.contains(level);
  }

  /** Null in the hook's own command. */
  public @Nullable Place place(ShellLevel level, int offset) {
    ScriptFile file = fileOf(level);
    return file == null ? null : file.place(level.outermost(offset));
  }

  /** Its shell code: the command, its scripts, and what they give to nested shells. */
  public Set<ShellLevel> levels() {
    return Collections.unmodifiableSet(levels);
  }

  /** Null for the hook's own command. */
  public @Nullable ScriptFile fileOf(ShellLevel level) {
    return fileOfLevel.get(level);
  }

  /** The scripts that were read, in any language. */
  public Set<ScriptFile> files() {
    return Collections.unmodifiableSet(files);
  }

  /** Whether shell code assigns this variable. */
  public boolean sets(String variable) {
    return variables.contains(variable);
  }

  /** Whether a script asks for this name with {@code command -v} or the like. */
  public boolean asksFor(String name) {
    return probed.contains(name);
  }

  /** Words that may become a program's name later: values, defaults and list items. */
  public Set<String> mentioned() {
    return Collections.unmodifiableSet(mentioned);
  }

  /** Scripts that were not read to the end, each with the cause. */
  public Map<Path, String> unread() {
    return Collections.unmodifiableMap(unread);
  }

  /** Links that Git checked out as text, and that Python or JavaScript imports. */
  public Set<ScriptFile> importedLinks() {
    return Collections.unmodifiableSet(importedLinks);
  }

  /** Whether it sets PATH, or sources code that could not be followed and may do so. */
  public boolean mayChangePath() {
    return sourcesUnknown || sets("PATH");
  }

  /** The calls that look for a program on the PATH, by its name. */
  public Map<String, List<Call>> toolCalls() {
    if (byName == null) {
      Map<String, List<Call>> found = new LinkedHashMap<>();
      for (Call call : calls) {
        String name = call.name();
        if (name != null && !Builtins.contains(name) && !isOwnFunction(call)) {
          List<Call> known = found.getOrDefault(name, new ArrayList<>());
          known.add(call);
          found.put(name, known);
        }
      }
      for (Map.Entry<String, List<Call>> entry : found.entrySet()) {
        entry.setValue(new TimedList<>(entry.getValue(), deadline));
      }
      byName = Collections.unmodifiableMap(found);
    }
    return byName;
  }

  /** A function may wrap the program of its own name, with {@code command NAME}. */
  public boolean isOwnFunction(Call call) {
    return functions.contains(call.name()) && call.command().name().equals(call.name());
  }

  public List<Call> callsOf(String name) {
    return toolCalls().getOrDefault(name, List.of());
  }

  /** The names that are called or asked for. */
  public Set<String> tools() {
    Set<String> names = new LinkedHashSet<>(toolCalls().keySet());
    names.addAll(probed);
    return names;
  }

  /** The names that are called, asked for or mentioned. */
  public Set<String> possibleTools() {
    Set<String> names = tools();
    names.addAll(mentioned);
    return names;
  }

  public boolean mayUse(String name) {
    return mentioned.contains(name) || probed.contains(name) || toolCalls().containsKey(name);
  }

  /**
   * Whether a call of the name can run on Windows. For a name that is only mentioned, a call
   * through a variable counts.
   */
  public boolean surelyUses(String name) {
    return callsOf(name).isEmpty()
        ? guards().mayRunAVariable()
        : callsOf(name).stream().anyMatch(guards()::mayRun);
  }

  public Guards guards() {
    if (guards == null) {
      guards = new Guards(this);
    }
    return guards;
  }

  Lookups lookups() {
    if (lookups == null) {
      lookups = Lookups.in(calls);
    }
    return lookups;
  }

  /**
   * Adds what the scripts that it only may start lead to. Those that it has reached stay as they
   * are.
   */
  void addPossible(Reach other) {
    Set<ScriptFile> known = new HashSet<>(files);
    other.calls.stream().filter(call -> !known.contains(call.file())).forEach(calls::add);
    other.targets.stream()
        .filter(target -> !known.contains(target.call().file()))
        .forEach(targets::add);
    for (Code one : other.code) {
      Call holder = one.inlineIn();
      if (!known.contains(holder == null ? one.file() : holder.file())) {
        code.add(one);
      }
    }
    for (ShellLevel level : other.levels) {
      if (levels.add(level)) {
        doubtfulLevels.add(level);
      }
    }
    fileOfLevel.putAll(other.fileOfLevel);
    files.addAll(other.files);
    functions.addAll(other.functions);
    variables.addAll(other.variables);
    probed.addAll(other.probed);
    mentioned.addAll(other.mentioned);
    other.unread.forEach(unread::putIfAbsent);
    unreadCode.addAll(other.unreadCode);
    listedFolders.addAll(other.listedFolders);
    sourcesUnknown |= other.sourcesUnknown;
    walksPlugin |= other.walksPlugin;
  }
}
