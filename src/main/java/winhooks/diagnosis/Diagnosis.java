package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Environment;
import winhooks.reach.FolderListing;
import winhooks.reach.Reach;
import winhooks.reach.ScriptFile;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.shell.syntax.Script;

/**
 * All that the rules say about one hook or server.
 *
 * @param script the command with its edits; for exec form, the equivalent command line
 * @param portable the command as its author could write it to need no repair
 * @param route null when it must run as its author declared it, even if it has a wrapper now
 * @param repairs whether it needs a wrapper. If not, one that it has already may stay
 * @param subject for the facts about what it reaches
 */
public record Diagnosis(
    Script script,
    String portable,
    List<Finding> findings,
    Environment environment,
    @Nullable Route route,
    boolean repairs,
    Subject subject) {
  private static final Pattern REFUSES =
      Pattern.compile(
          "\\b(?:exit|return|exitCode *=)[ (]*2\\b|\\b(?:deny|block|ask)\\b|[eE]xit["
              + " (]+[\"$A-Za-z]");

  /** It is reported, and runs as it is. */
  static Diagnosis untouched(Subject subject, String portable, List<Finding> findings) {
    return new Diagnosis(
        subject.script(), portable, findings, Environment.EMPTY, null, false, subject);
  }

  /** The scripts that it reaches. */
  public List<Path> files() {
    return subject.reach().files().stream().map(ScriptFile::path).toList();
  }

  public FolderListing listing() {
    return FolderListing.of(subject);
  }

  /**
   * Whether it may refuse a tool call. A hook whose scripts only notify or add context does not.
   */
  public boolean isGuard() {
    Reach reach = subject.reach();
    if (!subject.entry().isGuard() || subject.launch().node().get("async").text().equals("true")) {
      return false;
    }
    return subject.entry().blocksOnFailure()
        || (reach.files().isEmpty()
            && reach.code().isEmpty()
            && !subject.script().text().contains("echo"))
        || REFUSES.matcher(subject.script().text()).find()
        || reach.files().stream().anyMatch(file -> REFUSES.matcher(file.text()).find());
  }
}
