package winhooks.rules;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.text.Position;

/**
 * What one rule has to say.
 *
 * @param reason a headline, and after a colon any detail; reports group by the headline
 * @param command what the user can paste to put it right
 * @param remedy what to do, in words
 * @param place where it stands, when that is not the hook's own command
 * @param precaution the hook may well work as it is; the repair only makes sure
 */
public record Finding(
    Rule rule,
    Kind kind,
    String reason,
    @Nullable String command,
    @Nullable String remedy,
    @Nullable Place place,
    boolean precaution,
    List<Repair> repairs) {

  /** Only {@code REPAIRABLE} and {@code NEEDS_USER} count towards the exit code. */
  public enum Kind {
    COMPATIBLE,
    REPAIRABLE,
    NEEDS_USER,
    ADVICE
  }

  public record Place(Path file, Position position) {
    public static Place of(Declaration file, Handler handler) {
      return new Place(file.path(), file.file().position(handler.node().get("command")));
    }
  }

  Finding by(Repair repair) {
    return by(List.of(repair));
  }

  Finding by(List<Repair> others) {
    return new Finding(rule, kind, reason, command, remedy, place, precaution, others);
  }

  public Finding paste(@Nullable String text) {
    return new Finding(rule, kind, reason, text, remedy, place, precaution, repairs);
  }

  public Finding remedy(@Nullable String text) {
    return new Finding(rule, kind, reason, command, text, place, precaution, repairs);
  }

  public Finding at(@Nullable Place other) {
    return new Finding(rule, kind, reason, command, remedy, other, precaution, repairs);
  }

  Finding precautionIf(boolean value) {
    return new Finding(rule, kind, reason, command, remedy, place, value, repairs);
  }

  public boolean needsUser() {
    return kind == Kind.NEEDS_USER;
  }

  /** Whether it is not worth saying about a hook that is left as it is. */
  public boolean presumesWrapper() {
    return precaution || (kind == Kind.ADVICE && rule.equals(Rules.JQ));
  }

  public String headline() {
    int colon = reason.indexOf(": ");
    return colon < 0 ? reason : reason.substring(0, colon);
  }

  public @Nullable String detail() {
    int colon = reason.indexOf(": ");
    return colon < 0 ? null : reason.substring(colon + 2);
  }

  /** Equal for findings that say the same. */
  public String cause() {
    return rule.id() + ": " + reason;
  }
}
