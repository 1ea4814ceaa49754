package winhooks.text;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object that is being built, with its keys in order. */
public final class JsonFields {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public JsonFields with(String key, @Nullable Object value) {
    fields.put(key, value);
    return this;
  }

  public JsonFields withAll(JsonFields more) {
    fields.putAll(more.fields);
    return this;
  }

  public boolean isEmpty() {
    return fields.isEmpty();
  }

  Map<String, @Nullable Object> fields() {
    return fields;
  }
}
