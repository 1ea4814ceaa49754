package winhooks.lint.code;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.command.Call;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.Reach;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.shell.Invocation;
import winhooks.shell.Word;
import winhooks.world.Answers;

/**
 * A hook with all that its scripts lead to.
 *
 * @param subject its reach holds the calls of the scripts too
 * @param code its Python and JavaScript
 * @param unread the scripts that were not read to the end, each with the cause
 * @param importedLinks links that Git checked out as text, and that Python or JavaScript imports
 */
public record Scripts(
    Subject subject,
    Answers answers,
    List<Code> code,
    Map<Path, String> unread,
    Set<ScriptFile> importedLinks) {
  /** Reads one plugin's scripts, each file once. */
  public static final class Reader {
    final IdentityHashMap<CodeText, SourceText> sources = new IdentityHashMap<>();
    final IdentityHashMap<SourceText, CodeLinks> links = new IdentityHashMap<>();

    public Scripts read(Subject subject, Answers answers) {
      Scripts found =
          new Scripts(
              subject, answers, new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashSet<>());
      Subject deep = subject.readBy(copy -> new ScriptWalk(copy, this, found).finish());
      return new Scripts(deep, answers, found.code, found.unread, found.importedLinks);
    }
  }

  public Reach reach() {
    return subject.reach();
  }

  public List<Code> code(Language language) {
    return code.stream().filter(one -> one.language() == language).toList();
  }

  /** Where its code in one language uses any of these names. */
  public List<Use> uses(Language language, String... names) {
    List<Use> uses = new ArrayList<>();
    for (Code one : code(language)) {
      subject.files().deadline().check();
      for (String name : names) {
        uses.addAll(one.uses(name));
      }
    }
    return uses;
  }

  /** Whether a script is started with -I, -E or -S, under which Python loads no layer. */
  public boolean isolatesPython() {
    for (Call call : reach().calls()) {
      Word script =
          Invocation.isPython(call.invocation().name()) ? call.invocation().script() : null;
      if (script != null
          && call.invocation().arguments().stream()
              .anyMatch(
                  word ->
                      word.start() < script.start()
                          && word.leadingText().matches("-[a-zA-V]*[IES][a-zA-Z]*"))) {
        return true;
      }
    }
    return false;
  }
}
