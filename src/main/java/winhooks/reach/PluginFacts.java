package winhooks.reach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Server;
import winhooks.machine.Machine;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Texts;

/**
 * What holds for all hooks and servers of one plugin. Each is followed once, for itself and for the
 * others.
 */
public final class PluginFacts {
  final Machine machine;
  final ScriptFiles files;
  private final IdentityHashMap<Entry, Subject> subjects = new IdentityHashMap<>();
  private final List<Subject> hooks = new ArrayList<>();
  private final List<Subject> servers = new ArrayList<>();
  private final Map<List<Set<ShellLevel>>, ShellPaths> shellPaths = new HashMap<>();
  private final Map<Language, Reach> candidates = new EnumMap<>(Language.class);
  private @Nullable PathSpelling spelling;

  /** The declarations are as their author wrote them. */
  public PluginFacts(Machine machine, ScriptFiles files, List<Declaration> declarations) {
    this.machine = machine;
    this.files = files;
    for (Declaration declaration : declarations) {
      for (Entry entry : declaration.entries()) {
        if (entry instanceof Handler) {
          hooks.add(subject(entry, declaration));
        } else if (entry instanceof Server) {
          servers.add(subject(entry, declaration));
        }
      }
    }
  }

  public Subject subject(Entry entry, Declaration declaration) {
    Subject subject = subjects.get(entry);
    if (subject == null) {
      String text = entry.launch().isExecForm() ? ExecLine.of(entry) : entry.launch().command();
      subject = new Subject(entry, declaration, this, text);
      subjects.put(entry, subject);
    }
    return subject;
  }

  public List<Subject> hooks() {
    return Collections.unmodifiableList(hooks);
  }

  public PathSpelling spelling() {
    if (spelling == null) {
      spelling = PathSpelling.of(hooks, servers);
    }
    return spelling;
  }

  /** Hooks that only start the same scripts share the answer. */
  ShellPaths shellPaths(Subject subject) {
    Reach reach = subject.reach();
    boolean onlyStarts =
        subject.script().sole() != null
            && subject.levels().size() == 1
            && !subject.script().text().contains("=")
            && !Texts.containsAny(
                subject.script().text(), List.of("CLAUDE_PROJECT_DIR", "path", "Path", "cwd"));
    if (!onlyStarts) {
      return new ShellPaths(reach);
    }
    Set<ShellLevel> scripts = new HashSet<>(reach.levels);
    scripts.removeAll(subject.levels());
    return shellPaths.computeIfAbsent(
        List.of(scripts, Set.copyOf(reach.doubtfulLevels)), key -> new ShellPaths(reach));
  }

  /** What a hook may reach when it starts a script whose name is computed. */
  Reach candidates(Subject subject, Language language) {
    return candidates.computeIfAbsent(language, key -> Walk.fromAll(subject, language));
  }
}
