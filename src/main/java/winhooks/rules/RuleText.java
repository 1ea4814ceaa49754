package winhooks.rules;

/**
 * What {@code explain} says of a rule. Start with {@link #named}, and add the other three by name.
 *
 * @param id stable: it never changes and is never reused
 * @param symptom what a user sees
 * @param cause why it happens on Windows
 * @param repair what win-hooks, the user or the author does about it
 */
public record RuleText(String id, String symptom, String cause, String repair) {
  public static RuleText named(String id) {
    return new RuleText(id, "", "", "");
  }

  public RuleText withSymptom(String text) {
    return new RuleText(id, text, cause, repair);
  }

  public RuleText withCause(String text) {
    return new RuleText(id, symptom, text, repair);
  }

  public RuleText withRepair(String text) {
    return new RuleText(id, symptom, cause, text);
  }
}
