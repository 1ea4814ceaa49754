package winhooks.jq;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.function.IntPredicate;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** C's {@code strptime} in the C locale. As in jq on Linux, a zone is read but not applied. */
final class Strptime {
  private final String text;
  private int at;
  private boolean mismatch;
  private int year = 1900;
  private int month = 1;
  private int day;
  private int hour;
  private int minute;
  private int second;

  Strptime(String text) {
    this.text = text;
  }

  LocalDateTime parse(String format) throws JsonQueryException {
    read(format);
    if (mismatch || !text.substring(at).isBlank()) {
      throw new JsonQueryException(
          "date \"" + text + "\" does not match format \"" + format + "\"");
    }
    return LocalDateTime.of(year, month, 1, hour, minute).plusDays(day - 1L).plusSeconds(second);
  }

  private void read(String format) {
    int next = 0;
    while (next < format.length() && !mismatch) {
      char c = format.charAt(next++);
      if (c == '%' && next < format.length()) {
        readField(format.charAt(next++));
      } else if (Character.isWhitespace(c)) {
        skip(Character::isWhitespace);
      } else {
        require(accept(c));
      }
    }
  }

  private void readField(char directive) {
    String expansion = Strftime.expansion(directive);
    if (expansion != null) {
      read(expansion);
      return;
    }
    switch (directive) {
      case 'Y' -> year = number(0, 9999);
      case 'y' -> year = 1969 + (number(0, 99) + 31) % 100;
      case 'm' -> month = number(1, 12);
      case 'd', 'e' -> day = number(1, 31);
      case 'H' -> hour = number(0, 23);
      case 'M' -> minute = number(0, 59);
      case 'S' -> second = number(0, 61);
      case 'B', 'b', 'h' -> month = name(Month.values());
      case 'A', 'a' -> name(DayOfWeek.values());
      case 'Z' -> skip(c -> !Character.isWhitespace(c));
      case 'z' -> readOffset();
      case '%' -> require(accept('%'));
      default -> throw Failure.unsupported(Failure.RUNTIME, "the strptime directive %" + directive);
    }
  }

  private void readOffset() {
    skip(Character::isWhitespace);
    if (!accept('Z')) {
      require(accept('+') || accept('-'));
      number(0, 99);
      if (accept(':') || isDigit()) {
        number(0, 59);
      }
    }
  }

  private int number(int least, int most) {
    skip(Character::isWhitespace);
    require(isDigit());
    int value = 0;
    for (int room = most; room > 0 && isDigit() && value * 10 <= most; room /= 10) {
      value = value * 10 + text.charAt(at++) - '0';
    }
    require(value >= least && value <= most);
    return value;
  }

  /** The place, from 1, of the constant whose name or first three letters come next. */
  private int name(Enum<?>[] constants) {
    for (int i = 0; i < constants.length; i++) {
      String name = constants[i].name();
      if (text.regionMatches(true, at, name, 0, 3)) {
        at += text.regionMatches(true, at, name, 0, name.length()) ? name.length() : 3;
        return i + 1;
      }
    }
    mismatch = true;
    return 1;
  }

  private boolean isDigit() {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private boolean accept(char c) {
    boolean found = at < text.length() && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private void skip(IntPredicate skipped) {
    while (at < text.length() && skipped.test(text.charAt(at))) {
      at++;
    }
  }

  private void require(boolean holds) {
    mismatch |= !holds;
  }
}
