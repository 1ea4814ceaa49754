package winhooks.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A file that holds one JSON object. As in JavaScript, the last of two equal keys counts. */
public record JsonFile(Path path, Text text, Json root) {
  private static final JsonFactory FACTORY = new JsonFactory();

  public static JsonFile parse(Path path, byte[] bytes) throws BadFile {
    return parse(path, Text.decode(path, bytes));
  }

  public static JsonFile parse(Path path, Text text) throws BadFile {
    String content = text.content();
    if (content.isBlank()) {
      throw new BadFile(path, "is empty");
    }
    try (JsonParser parser = FACTORY.createParser(content.toCharArray())) {
      parser.nextToken();
      JsonFile file = new JsonFile(path, text, new Reader(path, content, parser).value(0));
      if (parser.nextToken() != null) {
        Position at = Position.of(content, (int) parser.currentTokenLocation().getCharOffset());
        throw new BadFile(path, at, "has more text after its JSON");
      }
      file.requireShape(file.root.isObject(), file.root, "it must hold a JSON object");
      return file;
    } catch (JsonProcessingException e) {
      int offset = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
      throw new BadFile(path, Position.of(content, offset), explain(e));
    } catch (IOException e) {
      throw new BadFile(path, BadFile.describe(e));
    }
  }

  private static String explain(JsonProcessingException e) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.contains("end-of-input")) {
      return "is cut off: its JSON does not end";
    }
    if (message.contains("comment")) {
      return "has a comment, which JSON does not allow";
    }
    return "is not valid JSON: "
        + message.split(": |\n| \\(for ", 2)[0].replaceAll(" \\(code [^)]*\\)", "");
  }

  public void requireShape(boolean condition, Json at, String rule) throws BadFile {
    if (!condition) {
      require(false, at, "is wrongly shaped: " + rule);
    }
  }

  public void require(boolean condition, Json at, String problem) throws BadFile {
    if (!condition) {
      throw new BadFile(path, position(at), problem);
    }
  }

  public Position position(Json value) {
    return Position.of(text.content(), value.start());
  }

  /** The value exactly as it is written. */
  public String source(Json value) {
    return text.content().substring(value.start(), value.end());
  }

  private static final class Reader {
    private final Path path;
    private final String content;
    private final JsonParser parser;
    private int values;

    Reader(Path path, String content, JsonParser parser) {
      this.path = path;
      this.content = content;
      this.parser = parser;
    }

    Json value(int depth) throws IOException, BadFile {
      int start = (int) parser.currentTokenLocation().getCharOffset();
      if (depth > Limits.JSON_DEPTH) {
        throw refusal(start, "is nested deeper than the limit of " + Limits.JSON_DEPTH);
      }
      if (++values > Limits.JSON_VALUES) {
        throw refusal(start, "has more values than the limit of " + Limits.JSON_VALUES);
      }
      JsonToken token = parser.currentToken();
      if (token == JsonToken.START_OBJECT) {
        Map<String, Json> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          members.put(key, value(depth + 1));
        }
        return Json.object(members, start, offset());
      }
      if (token == JsonToken.START_ARRAY) {
        List<Json> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(depth + 1));
        }
        return Json.array(items, start, offset());
      }
      String text = parser.getText();
      return token == JsonToken.VALUE_STRING
          ? Json.scalar(Json.Kind.STRING, text, start, offset())
          : Json.scalar(Json.Kind.LITERAL, text, start, start + text.length());
    }

    private int offset() {
      return (int) parser.currentLocation().getCharOffset();
    }

    private BadFile refusal(int offset, String problem) {
      return new BadFile(path, Position.of(content, offset), problem);
    }
  }
}
