package winhooks.jq;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** C's {@code strftime} in the C locale. */
final class Strftime {
  private Strftime() {}

  static String format(String format, ZonedDateTime time) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < format.length()) {
      char c = format.charAt(at++);
      if (c != '%' || at == format.length()) {
        out.append(c);
      } else if (format.charAt(at) == '-' && at + 1 < format.length()) {
        out.append(field(format.charAt(at + 1), time).replaceFirst("^[0 ]+(?=[0-9]+$)", ""));
        at += 2;
      } else {
        out.append(field(format.charAt(at++), time));
      }
    }
    return out.toString();
  }

  /** The directives that abbreviate others, or null. */
  static @Nullable String expansion(char directive) {
    return switch (directive) {
      case 'c' -> "%a %b %e %H:%M:%S %Y";
      case 'D', 'x' -> "%m/%d/%y";
      case 'F' -> "%Y-%m-%d";
      case 'R' -> "%H:%M";
      case 'r' -> "%I:%M:%S %p";
      case 'T', 'X' -> "%H:%M:%S";
      default -> null;
    };
  }

  private static String field(char directive, ZonedDateTime time) {
    String expansion = expansion(directive);
    if (expansion != null) {
      return format(expansion, time);
    }
    int weekday = time.getDayOfWeek().getValue();
    int clockHour = (time.getHour() + 11) % 12 + 1;
    return switch (directive) {
      case 'Y' -> Integer.toString(time.getYear());
      case 'y' -> padded(time.getYear() % 100, "00");
      case 'm' -> padded(time.getMonthValue(), "00");
      case 'd' -> padded(time.getDayOfMonth(), "00");
      case 'e' -> padded(time.getDayOfMonth(), "  ");
      case 'j' -> padded(time.getDayOfYear(), "000");
      case 'H' -> padded(time.getHour(), "00");
      case 'k' -> padded(time.getHour(), "  ");
      case 'I' -> padded(clockHour, "00");
      case 'l' -> padded(clockHour, "  ");
      case 'M' -> padded(time.getMinute(), "00");
      case 'S' -> padded(time.getSecond(), "00");
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'A' -> name(time.getDayOfWeek());
      case 'a' -> name(time.getDayOfWeek()).substring(0, 3);
      case 'B' -> name(time.getMonth());
      case 'b', 'h' -> name(time.getMonth()).substring(0, 3);
      case 'u' -> Integer.toString(weekday);
      case 'w' -> Integer.toString(weekday % 7);
      case 'U' -> padded((time.getDayOfYear() + 6 - weekday % 7) / 7, "00");
      case 'W' -> padded((time.getDayOfYear() + 7 - weekday) / 7, "00");
      case 'V' -> padded(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), "00");
      case 'G' -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
      case 's' -> Long.toString(time.toEpochSecond());
      case 'z' -> DateTimeFormatter.ofPattern("xx", Locale.US).format(time);
      case 'Z' ->
          time.getZone().equals(ZoneOffset.UTC)
              ? "UTC"
              : DateTimeFormatter.ofPattern("zzz", Locale.US).format(time);
      case 'n' -> "\n";
      case 't' -> "\t";
      case '%' -> "%";
      default -> throw Failure.unsupported(Failure.RUNTIME, "the date directive %" + directive);
    };
  }

  private static String name(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static String padded(int number, String padding) {
    String digits = Integer.toString(number);
    return padding.substring(Math.min(digits.length(), padding.length())) + digits;
  }
}
