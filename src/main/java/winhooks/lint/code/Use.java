package winhooks.lint.code;

import org.jspecify.annotations.Nullable;
import winhooks.text.Place;

/** One place where Python or JavaScript uses a name, a module or a string. */
public record Use(Code code, int offset, String name) {

  /**
   * Whether Windows may never get here: it stands behind a test of the platform, or the import of
   * its file does.
   */
  public boolean dependsOnPlatform() {
    Use loader = code.loadedBy();
    String asked = name.substring(name.lastIndexOf('.') + 1);
    boolean askedFor =
        code.contains("hasattr(")
            && (code.contains("'" + asked + "'") || code.contains('"' + asked + '"'));
    return askedFor
        || code.source().blocks().dependsOnPlatform(offset)
        || (loader != null && (loader.dependsOnPlatform() || (!isIndented() && loader.isInTry())));
  }

  /** Whether it runs whenever the script does: neither it nor an import of its file is indented. */
  public boolean isTopLevel() {
    return !isIndented() && (code.loadedBy() == null || code.loadedBy().isTopLevel());
  }

  /** Whether a {@code try} stands around it, whatever that catches. */
  public boolean isInTry() {
    return code.source().blocks().isInTry(offset);
  }

  private boolean isIndented() {
    return code.source().isIndented(offset);
  }

  public String line() {
    return code.source().line(offset);
  }

  /** Less than the line, which in a minified file holds much that is unrelated. */
  public String expression() {
    return code.source().expression(offset);
  }

  public boolean isCalled() {
    return code.source().argumentsStart(offset) >= 0;
  }

  /** The text between the parentheses, when it is a call. */
  public String arguments() {
    return code.source().arguments(offset);
  }

  /** The string that the call's first argument is or starts with. */
  public @Nullable String firstString() {
    return code.source().firstLiteral(offset);
  }

  public @Nullable Place place() {
    return code.place(offset);
  }
}
