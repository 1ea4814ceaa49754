package winhooks.report;

/** How one hook stands, from best to worst. */
public enum Verdict {
  COMPATIBLE("compatible"),
  PATCHED("patched"),
  INCOMPATIBLE("incompatible"),
  NEEDS_YOU("needs you");

  final String label;

  Verdict(String label) {
    this.label = label;
  }

  boolean isProblem() {
    return this == INCOMPATIBLE || this == NEEDS_YOU;
  }
}
