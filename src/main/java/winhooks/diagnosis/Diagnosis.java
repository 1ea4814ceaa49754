package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.rules.Finding;

/**
 * All that the rules say about one hook or server.
 *
 * @param subject with the edits that its author could make too
 * @param start null when it must run as its author declared it, even if it has a wrapper now
 * @param repairs whether it needs a wrapper. If not, one that it has already may stay
 * @param forPowerShell how its second entry starts, if it is to get the PowerShell tool's calls
 */
public record Diagnosis(
    Subject subject,
    List<Finding> findings,
    @Nullable Start start,
    boolean repairs,
    @Nullable Start forPowerShell) {
  /** It is reported, and runs as it is. */
  static Diagnosis untouched(Subject subject, List<Finding> findings) {
    return new Diagnosis(subject, findings, null, false, null);
  }

  /** The scripts that its command names. */
  public List<Path> files() {
    return subject.reach().files().stream().map(ScriptFile::path).toList();
  }

  /** The command as its author could write it to need no repair. */
  public String portable() {
    return Portable.rewrite(subject, findings);
  }

  /** With what lint has read. How it starts stays the same. */
  public Diagnosis with(Subject read, List<Finding> all) {
    return new Diagnosis(read, all, start, repairs, forPowerShell);
  }
}
