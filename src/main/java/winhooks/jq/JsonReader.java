package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** Reads a sequence of JSON values, as leniently as jq does. */
final class JsonReader {
  private static final byte[] BOM = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNestingDepth(10_000)
                  .build())
          .build();

  private final JsonParser parser;

  /** Decodes the bytes itself: Jackson would guess at UTF-16 and reject bad UTF-8, unlike jq. */
  JsonReader(InputStream bytes) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(bytes);
    for (byte expected : BOM) {
      int b = stream.read();
      if ((byte) b != expected) {
        if (b >= 0) {
          stream.unread(b);
        }
        break;
      }
    }
    parser = FACTORY.createParser(new InputStreamReader(stream, UTF_8));
  }

  static ArrayNode all(String text) throws JsonQueryException {
    ArrayNode values = Values.array();
    try {
      JsonReader reader = new JsonReader(new ByteArrayInputStream(text.getBytes(UTF_8)));
      for (JsonNode value = reader.next(); value != null; value = reader.next()) {
        values.add(value);
      }
    } catch (JsonQueryException e) {
      throw e;
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return values;
  }

  static JsonNode one(String text) throws JsonQueryException {
    ArrayNode values = all(text);
    if (values.size() != 1) {
      throw new JsonQueryException(
          (values.isEmpty() ? "Expected JSON value" : "Unexpected extra JSON values")
              + " (while parsing '"
              + text
              + "')");
    }
    return values.get(0);
  }

  /** The next value, or null at the end. Bad JSON is a {@link JsonQueryException}. */
  @Nullable JsonNode next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      return token == null ? null : value(token);
    } catch (JsonProcessingException e) {
      throw new JsonQueryException(
          e.getOriginalMessage()
              + " at line "
              + parser.currentLocation().getLineNr()
              + ", column "
              + parser.currentLocation().getColumnNr());
    }
  }

  private JsonNode value(JsonToken token) throws IOException {
    return switch (token) {
      case START_OBJECT -> {
        ObjectNode object = Values.object();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          object.set(Values.wellFormed(parser.currentName()), value(parser.nextToken()));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = Values.array();
        for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
          array.add(value(t));
        }
        yield array;
      }
      case VALUE_STRING -> Values.text(Values.wellFormed(parser.getText()));
      case VALUE_NUMBER_INT -> Numbers.integer(parser.getText());
      case VALUE_NUMBER_FLOAT -> Numbers.fraction(parser.getText());
      case VALUE_TRUE -> BooleanNode.TRUE;
      case VALUE_FALSE -> BooleanNode.FALSE;
      default -> NullNode.getInstance();
    };
  }
}
