package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Set;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** Dates: seconds since 1970, and jq's "broken down" arrays, which mirror C's {@code struct tm}. */
final class DateBuiltins {
  private static final int REQUIRED_FIELDS = 6;

  private final @Nullable String zoneVariable;

  /** Takes the caller's {@code TZ}, which Java ignores on Windows. */
  DateBuiltins(@Nullable String zoneVariable) {
    this.zoneVariable = zoneVariable;
  }

  @Nullable Function find(String signature) {
    return switch (signature) {
      case "now/0" -> Functions.ofInput(in -> now());
      case "gmtime/0" -> Functions.ofInput(in -> brokenDown(in, ZoneOffset.UTC));
      case "localtime/0" -> Functions.ofInput(in -> brokenDown(in, localZone()));
      case "mktime/0" ->
          Functions.ofInput(
              in -> Numbers.of((double) fromFields(in).toEpochSecond(ZoneOffset.UTC)));
      case "strftime/1" ->
          Functions.ofInputAndArgument((in, format) -> format(in, format, ZoneOffset.UTC));
      case "strflocaltime/1" ->
          Functions.ofInputAndArgument((in, format) -> format(in, format, localZone()));
      case "strptime/1" ->
          Functions.ofInputAndArgument(
              (in, format) -> fields(new Strptime(text(in)).parse(text(format)), 0));
      default -> null;
    };
  }

  private static String text(JsonNode value) throws JsonQueryException {
    return Values.requireText(value, "is not a string");
  }

  private static JsonNode now() {
    Instant now = Instant.now();
    int microseconds = now.getNano() / 1000;
    return Numbers.of(now.getEpochSecond() + microseconds / 1e6);
  }

  private ZoneId localZone() {
    if (zoneVariable == null) {
      return ZoneId.systemDefault();
    }
    if (Set.of("", "UTC", "UTC0").contains(zoneVariable)) {
      return ZoneOffset.UTC;
    }
    // ZoneId also takes "UTC+3", but with the opposite sign to C's.
    if (!ZoneId.getAvailableZoneIds().contains(zoneVariable)) {
      throw Failure.unsupported(Failure.RUNTIME, "the time zone TZ=" + zoneVariable);
    }
    return ZoneId.of(zoneVariable);
  }

  private static JsonNode format(JsonNode time, JsonNode format, ZoneId zone)
      throws JsonQueryException {
    ZonedDateTime moment =
        time.isNumber() ? fromSeconds(time, zone) : fromFields(time).atZone(zone);
    return Values.text(Strftime.format(text(format), moment));
  }

  private static JsonNode brokenDown(JsonNode seconds, ZoneId zone) throws JsonQueryException {
    return fields(
        fromSeconds(seconds, zone).toLocalDateTime(),
        seconds.doubleValue() - Math.floor(seconds.doubleValue()));
  }

  private static ZonedDateTime fromSeconds(JsonNode seconds, ZoneId zone)
      throws JsonQueryException {
    try {
      return Instant.ofEpochSecond((long) Values.requireNumber(seconds)).atZone(zone);
    } catch (DateTimeException e) {
      throw Values.error(seconds, "is out of range for a date");
    }
  }

  private static JsonNode fields(LocalDateTime time, double fraction) {
    return Values.array()
        .add(time.getYear())
        .add(time.getMonthValue() - 1)
        .add(time.getDayOfMonth())
        .add(time.getHour())
        .add(time.getMinute())
        .add(Numbers.of(time.getSecond() + fraction))
        .add(time.getDayOfWeek().getValue() % 7)
        .add(time.getDayOfYear() - 1);
  }

  /** As in C, a field beyond its range carries into the next. */
  private static LocalDateTime fromFields(JsonNode fields) throws JsonQueryException {
    Values.require(
        fields.isArray() && fields.size() >= REQUIRED_FIELDS, fields, "is not a parsed datetime");
    long[] field = new long[REQUIRED_FIELDS];
    for (int i = 0; i < field.length; i++) {
      field[i] = (long) Values.requireNumber(fields.get(i));
    }
    return LocalDateTime.of(0, 1, 1, 0, 0)
        .plusYears(field[0])
        .plusMonths(field[1])
        .plusDays(field[2] - 1)
        .plusHours(field[3])
        .plusMinutes(field[4])
        .plusSeconds(field[5]);
  }
}
