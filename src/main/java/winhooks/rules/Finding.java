package winhooks.rules;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.Place;

/**
 * What one rule has to say.
 *
 * @param reason a headline, and after a colon any detail; reports group by the headline
 * @param command what the user can paste to put it right
 * @param remedy what to do, in words
 * @param places where it stands, when that is not the hook's own command
 * @param precaution the hook may well work as it is; the repair only makes sure
 * @param forAuthor only the plugin's author can apply the remedy
 */
public record Finding(
    Rule rule,
    Kind kind,
    String reason,
    @Nullable String command,
    @Nullable String remedy,
    List<Place> places,
    boolean precaution,
    List<Repair> repairs,
    boolean forAuthor) {

  /** Only {@code REPAIRABLE} and {@code NEEDS_USER} count towards the exit code. */
  public enum Kind {
    COMPATIBLE,
    REPAIRABLE,
    NEEDS_USER,
    ADVICE
  }

  /** With one more repair. */
  public Finding by(Repair repair) {
    return by(List.of(repair));
  }

  /** Mended by what every wrapped hook is given. */
  public Finding wrapped() {
    return by(new Repair.Wrap());
  }

  public Finding by(List<Repair> more) {
    List<Repair> all = new ArrayList<>(repairs);
    all.addAll(more);
    return new Finding(
        rule, kind, reason, command, remedy, places, precaution, List.copyOf(all), forAuthor);
  }

  public Finding paste(@Nullable String text) {
    return new Finding(rule, kind, reason, text, remedy, places, precaution, repairs, forAuthor);
  }

  public Finding remedy(@Nullable String text) {
    return new Finding(rule, kind, reason, command, text, places, precaution, repairs, false);
  }

  /** A remedy that only the plugin's author can apply. The sentence starts with a capital. */
  public Finding askAuthor(String sentence) {
    return new Finding(rule, kind, reason, command, sentence, places, precaution, repairs, true);
  }

  /** The remedy, as said to the user. */
  public @Nullable String remedyForUser() {
    return forAuthor ? "For the plugin's author: " + remedy : remedy;
  }

  public Finding at(@Nullable Place other) {
    return new Finding(
        rule,
        kind,
        reason,
        command,
        remedy,
        other == null ? List.of() : List.of(other),
        precaution,
        repairs,
        forAuthor);
  }

  public Finding precautionIf(boolean value) {
    return new Finding(rule, kind, reason, command, remedy, places, value, repairs, forAuthor);
  }

  public boolean needsUser() {
    return kind == Kind.NEEDS_USER;
  }

  /** Whether it matters only for a hook that gets a wrapper, and is left out for any other. */
  public boolean presumesWrapper() {
    return precaution;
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

  /** The first of its places. */
  public @Nullable Place place() {
    return places.isEmpty() ? null : places.get(0);
  }

  /** With more places where the same fault stands. */
  public Finding alsoAt(List<@Nullable Place> others) {
    Set<Place> all = new LinkedHashSet<>(places);
    for (Place other : others) {
      if (other != null) {
        all.add(other);
      }
    }
    return new Finding(
        rule, kind, reason, command, remedy, List.copyOf(all), precaution, repairs, forAuthor);
  }

  /** With the repairs and places of findings that have the same cause. */
  public Finding merge(List<Finding> others) {
    List<Repair> more = new ArrayList<>();
    List<@Nullable Place> elsewhere = new ArrayList<>();
    for (Finding other : others) {
      more.addAll(other.repairs);
      if (other.kind == kind && other.precaution == precaution) {
        elsewhere.add(other.place());
      }
    }
    return by(more).alsoAt(elsewhere);
  }

  /** The same as a note, which counts towards no exit code. */
  public Finding asAdvice() {
    return new Finding(
        rule, Kind.ADVICE, reason, command, remedy, places, false, List.of(), forAuthor);
  }
}
