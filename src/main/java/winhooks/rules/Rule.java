package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.Subject;
import winhooks.text.Edit;

/** One kind of fault: its stable id, its explanation, and how to find and repair it. */
public class Rule {
  private final RuleText text;

  public Rule(RuleText text) {
    this.text = text;
  }

  /** Rules about files, and not about a command, find nothing here. */
  public List<Finding> inspect(Subject subject) {
    return List.of();
  }

  /** Whether the fault is bash's doing, so that PowerShell runs the same command well. */
  public boolean isAboutBash() {
    return false;
  }

  /** Whether the fault keeps a server from starting. */
  public boolean stopsAServer() {
    return false;
  }

  /**
   * Whether a guard with this fault surely lets calls through. What is only read from a script is
   * less sure.
   */
  public boolean turnsAGuardOff() {
    return true;
  }

  /** Whether it says that a program is not installed. */
  public boolean isAboutAProgram() {
    return false;
  }

  public final Finding found(Finding.Kind kind, String reason) {
    return new Finding(this, kind, reason, null, null, List.of(), false, List.of(), false);
  }

  public final Finding repairable(String reason) {
    return found(Finding.Kind.REPAIRABLE, reason);
  }

  public final Finding advice(String reason) {
    return found(Finding.Kind.ADVICE, reason);
  }

  public final Finding needsUser(String reason) {
    return found(Finding.Kind.NEEDS_USER, reason);
  }

  /** One finding for all the edits, or none without any. Null edits could not be made. */
  public final List<Finding> rewriting(String reason, List<@Nullable Edit> edits) {
    List<Repair> repairs = new ArrayList<>();
    for (Edit edit : edits) {
      if (edit != null) {
        repairs.add(new Repair.Rewrite(edit));
      }
    }
    return repairs.isEmpty() ? List.of() : List.of(repairable(reason).by(repairs));
  }

  public final String id() {
    return text.id();
  }

  public final String symptom() {
    return text.symptom();
  }

  public final String cause() {
    return text.cause();
  }

  public final String repair() {
    return text.repair();
  }

  /**
   * Whether its edits of a command mean the same on every system, so that an author can keep them.
   */
  public boolean editsPortably() {
    return false;
  }
}
