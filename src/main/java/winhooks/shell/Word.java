package winhooks.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One shell word, before expansion. */
public record Word(List<Part> parts, int start, int end) {
  /** The word without its quotes, or null when it has an expansion. */
  public @Nullable String literal() {
    for (int i = 0; i < parts.size(); i++) {
      if (!(parts.get(i) instanceof Part.Literal)) {
        return null;
      }
    }
    return leadingText();
  }

  public boolean is(String text) {
    return text.equals(literal());
  }

  /** The text before the first expansion. */
  public String leadingText() {
    if (parts.size() == 1) {
      return parts.get(0) instanceof Part.Literal only ? only.text() : "";
    }
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      if (!(part instanceof Part.Literal literal)) {
        break;
      }
      text.append(literal.text());
    }
    return text.toString();
  }

  /** The text after the last expansion. */
  public String trailingText() {
    if (parts.size() == 1) {
      return leadingText();
    }
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      if (part instanceof Part.Literal literal) {
        text.append(literal.text());
      } else {
        text.setLength(0);
      }
    }
    return text.toString();
  }

  /** The variable that this word sets when it has the form {@code NAME=value}. */
  public @Nullable String assigns() {
    if (parts.isEmpty()
        || !(parts.get(0) instanceof Part.Literal first)
        || first.quote() != Part.Quote.NONE) {
      return null;
    }
    String text = first.text();
    int end = 0;
    while (end < text.length() && Lexer.isNameCharacter(text.charAt(end))) {
      end++;
    }
    if (end == 0 || Character.isDigit(text.charAt(0))) {
      return null;
    }
    boolean element = text.startsWith("[", end) && hasElementAssignment();
    return element || text.startsWith("=", end) || text.startsWith("+=", end)
        ? text.substring(0, end)
        : null;
  }

  private boolean hasElementAssignment() {
    for (Part part : parts) {
      if (part instanceof Part.Literal literal
          && (literal.text().contains("]=") || literal.text().contains("]+="))) {
        return true;
      }
    }
    return false;
  }
}
