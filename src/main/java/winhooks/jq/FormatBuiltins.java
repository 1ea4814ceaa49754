package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.StringJoiner;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** The {@code @} formats. jackson-jq's versions write numbers as Java does. */
final class FormatBuiltins {
  private static final String HEX = "0123456789ABCDEF";

  private FormatBuiltins() {}

  private interface Format {
    String apply(JsonNode value) throws JsonQueryException;
  }

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "@sh/0" -> format(FormatBuiltins::shell);
      case "@csv/0" ->
          format(
              in ->
                  row(in, "csv", ",", cell -> '"' + cell.textValue().replace("\"", "\"\"") + '"'));
      case "@tsv/0" -> format(in -> row(in, "tsv", "\t", FormatBuiltins::tabbedCell));
      case "@html/0" -> format(FormatBuiltins::html);
      case "@uri/0" -> format(FormatBuiltins::uri);
      case "@base64/0" ->
          format(in -> Base64.getEncoder().encodeToString(JsonText.plain(in).getBytes(UTF_8)));
      case "@base64d/0" -> format(FormatBuiltins::fromBase64);
      default -> null;
    };
  }

  private static Function format(Format format) {
    return Functions.ofInput(in -> Values.text(format.apply(in)));
  }

  private static String shell(JsonNode value) throws JsonQueryException {
    StringJoiner words = new StringJoiner(" ");
    for (JsonNode word : value.isArray() ? value : Values.array().add(value)) {
      Values.require(word.isValueNode(), word, "can not be escaped for shell");
      String text = withoutNul(JsonText.plain(word));
      words.add(word.isTextual() ? "'" + text.replace("'", "'\\''") + "'" : text);
    }
    return words.toString();
  }

  private static String row(JsonNode cells, String name, String separator, Format quoting)
      throws JsonQueryException {
    Values.require(
        cells.isArray(), cells, "cannot be " + name + "-formatted, only an array can be");
    StringJoiner row = new StringJoiner(separator);
    for (JsonNode cell : cells) {
      Values.require(cell.isValueNode(), cell, "is not valid in a csv row");
      String text = cell.isTextual() ? quoting.apply(cell) : JsonText.plain(cell);
      row.add(!cell.isTextual() && text.equals("null") ? "" : withoutNul(text));
    }
    return row.toString();
  }

  private static String tabbedCell(JsonNode cell) {
    return cell.textValue()
        .replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\r", "\\r")
        .replace("\n", "\\n");
  }

  private static String html(JsonNode value) {
    return withoutNul(JsonText.plain(value))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&apos;")
        .replace("\"", "&quot;");
  }

  private static String withoutNul(String text) {
    return text.replace("\0", "\\0");
  }

  private static String uri(JsonNode value) {
    StringBuilder encoded = new StringBuilder();
    for (byte b : JsonText.plain(value).getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "-_.~".indexOf(b) >= 0)) {
        encoded.append((char) b);
      } else {
        encoded.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
      }
    }
    return encoded.toString();
  }

  private static String fromBase64(JsonNode value) throws JsonQueryException {
    String text = JsonText.plain(value);
    int padding = text.indexOf('=');
    try {
      return new String(
          Base64.getDecoder().decode(padding < 0 ? text : text.substring(0, padding)), UTF_8);
    } catch (IllegalArgumentException e) {
      throw Values.error(value, "is not valid base64 data");
    }
  }
}
