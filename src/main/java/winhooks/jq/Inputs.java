package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** The values that the filter runs on, read from stdin or the named files only when asked for. */
final class Inputs implements AutoCloseable {
  private static final Set<String> STDIN =
      Set.of("-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");

  private final Caller caller;
  private final Console console;
  private final Iterator<String> names;
  private final boolean raw;
  private final boolean slurp;
  private final boolean streams;
  private final Deque<JsonNode> events = new ArrayDeque<>();
  private @Nullable String name;
  private @Nullable InputStream stream;
  private @Nullable JsonReader reader;
  private boolean slurped;
  private boolean missedAFile;

  Inputs(Caller caller, Console console, Options options) {
    this.caller = caller;
    this.console = console;
    names = (options.files().isEmpty() ? List.of("-") : options.files()).iterator();
    raw = options.has(Options.Flag.RAW_INPUT);
    slurp = options.has(Options.Flag.SLURP);
    streams = options.has(Options.Flag.STREAM);
  }

  /** The next value, or null after the last. Throws when the input is not JSON. */
  @Nullable JsonNode next() throws JsonQueryException {
    if (!slurp) {
      return raw ? nextText() : nextValue();
    }
    if (slurped) {
      return null;
    }
    slurped = true;
    if (raw) {
      return Objects.requireNonNullElse(nextText(), Values.text(""));
    }
    ArrayNode all = Values.array();
    for (JsonNode value = nextValue(); value != null; value = nextValue()) {
      all.add(value);
    }
    return all;
  }

  private @Nullable JsonNode nextValue() throws JsonQueryException {
    JsonNode value = events.isEmpty() ? nextWholeValue() : null;
    if (streams && value != null) {
      addEvents(value, Values.array());
    }
    return streams ? events.poll() : value;
  }

  /** For {@code --stream}: [path, leaf] for each leaf, and [path] after a container's last item. */
  private void addEvents(JsonNode value, ArrayNode path) {
    if (value.isEmpty()) {
      events.add(Values.array().add(path).add(value));
      return;
    }
    ArrayNode last = path;
    for (Map.Entry<String, JsonNode> member : value.properties()) {
      last = path.deepCopy().add(member.getKey());
      addEvents(member.getValue(), last);
    }
    for (int i = 0; value.isArray() && i < value.size(); i++) {
      last = path.deepCopy().add(i);
      addEvents(value.get(i), last);
    }
    events.add(Values.array().add(last));
  }

  private @Nullable JsonNode nextWholeValue() throws JsonQueryException {
    for (InputStream current = current(); current != null; current = current()) {
      try {
        if (reader == null) {
          reader = new JsonReader(current);
        }
        JsonNode value = reader.next();
        if (value != null) {
          return value;
        }
      } catch (JsonQueryException e) {
        close();
        throw e;
      } catch (IOException e) {
        miss(e);
      }
      close();
    }
    return null;
  }

  /** A line, or everything when slurping. As in jq, an unfinished line goes on in the next file. */
  private @Nullable JsonNode nextText() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (InputStream current = current(); current != null; current = current()) {
      try {
        for (int b = current.read(); b >= 0; b = current.read()) {
          if (b == '\n' && !slurp) {
            return Values.text(text.toString(UTF_8));
          }
          text.write(b);
        }
      } catch (IOException e) {
        miss(e);
      }
      close();
    }
    return text.size() == 0 ? null : Values.text(text.toString(UTF_8));
  }

  private @Nullable InputStream current() {
    while (stream == null && names.hasNext()) {
      name = names.next();
      try {
        stream = new BufferedInputStream(open(name));
      } catch (IOException e) {
        miss(e);
      }
    }
    return stream;
  }

  private void miss(IOException cause) {
    missedAFile = true;
    console.printError(cannotOpen(place(), cause));
  }

  private static String cannotOpen(String file, IOException cause) {
    return "jq: error: Could not open " + file + ": " + cause.getMessage() + "\n";
  }

  /** The whole of a file that an option names. */
  String readFile(String file) {
    try (InputStream content = open(file)) {
      return new String(content.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new Failure(Failure.USAGE, cannotOpen(file, e));
    }
  }

  private InputStream open(String file) throws IOException {
    if (file.equals("/dev/null")) {
      return InputStream.nullInputStream();
    }
    boolean isStdin = STDIN.contains(file);
    return new FilterInputStream(isStdin ? console.stdin() : caller.open(file)) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        // The writer may be waiting for our answer to its last value.
        console.flush();
        return super.read(buffer, offset, length);
      }

      @Override
      public int available() {
        // Keeps buffers from reading ahead, and from probing a pipe, which can fail on Windows.
        return 0;
      }

      @Override
      public void close() throws IOException {
        if (!isStdin) {
          super.close();
        }
      }
    };
  }

  JsonNode fileName() {
    return name == null ? NullNode.getInstance() : Values.text(place());
  }

  String place() {
    if (name == null) {
      return "<unknown>";
    }
    return name.equals("-") ? "<stdin>" : name;
  }

  boolean missedAFile() {
    return missedAFile;
  }

  /** Closes the file that is being read. */
  @Override
  public void close() {
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      miss(e);
    }
    stream = null;
    reader = null;
  }
}
