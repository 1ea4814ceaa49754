package winhooks.run;

/** How one hook or server stands, from best to worst. */
public enum Verdict {
  COMPATIBLE("compatible"),
  PATCHED("patched"),
  INCOMPATIBLE("incompatible"),
  NEEDS_YOU("needs you");

  private final String label;

  Verdict(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean isProblem() {
    return this == INCOMPATIBLE || this == NEEDS_YOU;
  }
}
