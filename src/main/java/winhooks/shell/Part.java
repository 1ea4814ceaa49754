package winhooks.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a word. Its offsets leave out the quotes around it. */
public sealed interface Part {
  int start();

  int end();

  Quote quote();

  /** {@code ESCAPE} is a backslash outside quotes, and {@code ANSI} is {@code $'...'}. */
  enum Quote {
    NONE,
    SINGLE,
    DOUBLE,
    ESCAPE,
    ANSI
  }

  /** Plain text. An escaped character is a part of its own, two characters wide in the source. */
  record Literal(String text, Quote quote, int start, int end) implements Part {}

  /** {@code $NAME}, or <code>${NAME OPERATOR OPERAND}</code>. */
  record Parameter(
      String name, String operator, @Nullable Word operand, Quote quote, int start, int end)
      implements Part {
    /** Whether the operand stands in when the variable is not set. */
    public boolean hasDefault() {
      return operator.endsWith("-") || operator.endsWith("=");
    }

    /** Whether the operand is a value, and not a pattern or a message. */
    public boolean choosesAValue() {
      return hasDefault() || operator.endsWith("+");
    }
  }

  /** Command, process or arithmetic substitution, with the commands inside. */
  record Substitution(List<Command> commands, Quote quote, int start, int end) implements Part {}
}
