package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Writes JSON byte for byte as jq does. An empty indent means one line. */
record JsonText(String indent, boolean sortKeys, boolean ascii) {
  static final JsonText COMPACT = new JsonText("", false, false);

  /** What {@code tostring} gives. */
  static String plain(JsonNode value) {
    return value.isTextual() ? value.textValue() : COMPACT.of(value);
  }

  String of(JsonNode value) {
    StringBuilder out = new StringBuilder();
    write(out, value, 0);
    return out.toString();
  }

  private void write(StringBuilder out, JsonNode value, int depth) {
    if (value.isTextual()) {
      quote(out, value.textValue());
    } else if (value.isNumber()) {
      out.append(Numbers.text(value));
    } else if (value.isArray()) {
      out.append('[');
      for (int i = 0; i < value.size(); i++) {
        startLine(out.append(i == 0 ? "" : ","), depth + 1);
        write(out, value.get(i), depth + 1);
      }
      end(out, value, depth, ']');
    } else if (value.isObject()) {
      out.append('{');
      List<String> keys = sortKeys ? Order.sortedKeys(value) : Values.keys(value);
      for (int i = 0; i < keys.size(); i++) {
        startLine(out.append(i == 0 ? "" : ","), depth + 1);
        quote(out, keys.get(i));
        write(out.append(indent.isEmpty() ? ":" : ": "), value.get(keys.get(i)), depth + 1);
      }
      end(out, value, depth, '}');
    } else {
      out.append(value.asText());
    }
  }

  private void end(StringBuilder out, JsonNode container, int depth, char bracket) {
    if (!container.isEmpty()) {
      startLine(out, depth);
    }
    out.append(bracket);
  }

  private void startLine(StringBuilder out, int depth) {
    if (!indent.isEmpty()) {
      out.append('\n').append(indent.repeat(depth));
    }
  }

  private void quote(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\"\\\b\f\n\r\t".indexOf(c);
      if (named >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(named));
      } else if (c < ' ' || c == 0x7f || (ascii && c > 0x7f)) {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
