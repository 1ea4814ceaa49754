package winhooks.paths;

/** Why a step of the conversion stopped, from code that no longer has the text as pasted. */
final class Refusal extends Exception {
  Refusal(String cause, String advice) {
    super(cause + ". " + advice + ".");
  }
}
