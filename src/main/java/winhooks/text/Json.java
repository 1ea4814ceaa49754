package winhooks.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value with its place in the text, so that one value can be replaced and every other byte
 * kept. Asking a value for what it does not have gives {@link #MISSING} or nothing.
 */
public record Json(
    Kind kind, String text, Map<String, Json> members, List<Json> items, int start, int end) {
  public static final Json MISSING = scalar(Kind.MISSING, "", 0, 0);

  /** {@code LITERAL} is a number, a boolean or null. */
  public enum Kind {
    OBJECT,
    ARRAY,
    STRING,
    LITERAL,
    MISSING
  }

  public static Json scalar(Kind kind, String text, int start, int end) {
    return new Json(kind, text, Map.of(), List.of(), start, end);
  }

  public static Json object(Map<String, Json> members, int start, int end) {
    return new Json(Kind.OBJECT, "", members, List.of(), start, end);
  }

  public static Json array(List<Json> items, int start, int end) {
    return new Json(Kind.ARRAY, "", Map.of(), items, start, end);
  }

  public Json get(String key) {
    return members.getOrDefault(key, MISSING);
  }

  public @Nullable String string(String key) {
    Json value = get(key);
    return value.isString() ? value.text : null;
  }

  /** The items of an array, or any other value that is there as a list of one. */
  public List<Json> oneOrMany() {
    return isArray() || !isPresent() ? items : List.of(this);
  }

  /** The text of each item of an array. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (Json item : items) {
      texts.add(item.text);
    }
    return texts;
  }

  public boolean isObject() {
    return kind == Kind.OBJECT;
  }

  public boolean isArray() {
    return kind == Kind.ARRAY;
  }

  public boolean isString() {
    return kind == Kind.STRING;
  }

  /** False for null too. */
  public boolean isPresent() {
    return kind != Kind.MISSING && !(kind == Kind.LITERAL && text.equals("null"));
  }

  /** Whether the two are equal as data, however they are laid out. */
  public boolean sameAs(Json other) {
    if (kind != other.kind
        || !text.equals(other.text)
        || members.size() != other.members.size()
        || items.size() != other.items.size()) {
      return false;
    }
    for (int i = 0; i < items.size(); i++) {
      if (!items.get(i).sameAs(other.items.get(i))) {
        return false;
      }
    }
    return members.entrySet().stream().allMatch(m -> m.getValue().sameAs(other.get(m.getKey())));
  }
}
