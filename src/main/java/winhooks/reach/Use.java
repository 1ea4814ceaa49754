package winhooks.reach;

import org.jspecify.annotations.Nullable;
import winhooks.text.Place;

/** One place where Python or JavaScript uses a name, a module or a string. */
public record Use(Code code, int offset, String name) {
  /** What the code around a use says about Windows. */
  public enum Guard {
    NONE,
    /** The author checks whether the name exists, and has another way if it does not. */
    CHECKED,
    /** It stands in a branch that depends on the operating system. */
    BY_PLATFORM
  }

  /** A module is as guarded as its import. */
  public Guard guard() {
    Guard own = guardInItsFile();
    Use loader = code.loadedBy();
    Guard outer = own != Guard.NONE || loader == null ? own : loader.guard();
    // A try around the import catches only what fails while the module loads.
    return outer == Guard.CHECKED && own == Guard.NONE && isIndented() ? Guard.NONE : outer;
  }

  private Guard guardInItsFile() {
    if (code.language() == Language.PYTHON) {
      return PythonGuards.around(this);
    }
    String before = code.source().text().substring(Math.max(0, offset - 160), offset);
    return before.contains("win32") || line().contains("win32") ? Guard.BY_PLATFORM : Guard.NONE;
  }

  /** Whether it runs whenever the script does: neither it nor an import of its file is indented. */
  public boolean isTopLevel() {
    return !isIndented() && (code.loadedBy() == null || code.loadedBy().isTopLevel());
  }

  /** For Python: whether a {@code try} stands around it, whatever that catches. */
  public boolean isInTry() {
    return PythonGuards.isInTry(this);
  }

  private boolean isIndented() {
    return line().startsWith(" ") || line().startsWith("\t");
  }

  public String line() {
    return code.source().line(offset);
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
