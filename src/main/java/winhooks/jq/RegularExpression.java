package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.OnigUtils;
import net.thisptr.jackson.jq.internal.misc.UnicodeUtils;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.NameEntry;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;

/**
 * A pattern run by Joni, the port of jq's Oniguruma. jackson-jq's use of it decodes matches in the
 * code page, loops on empty matches, and lets Joni print warnings.
 */
final class RegularExpression {
  private final Regex regex;
  private final boolean global;
  private final Map<Integer, String> groupNames = new HashMap<>();

  RegularExpression(String pattern, String flags) throws JsonQueryException {
    int options = OnigUtils.parseModifiers(flags) | Option.CAPTURE_GROUP;
    if (flags.contains("l")) {
      throw Failure.unsupported(Failure.RUNTIME, "the regex flag l");
    }
    global = flags.contains("g");
    byte[] bytes = pattern.getBytes(UTF_8);
    try {
      regex =
          new Regex(
              bytes,
              0,
              bytes.length,
              options,
              UTF8Encoding.INSTANCE,
              Syntax.PerlNG,
              WarnCallback.NONE);
    } catch (JOniException | JCodingsException e) {
      throw new JsonQueryException("Regex failure: " + e.getMessage());
    }
    if (regex.numberOfNames() > 0) {
      for (Iterator<NameEntry> names = regex.namedBackrefIterator(); names.hasNext(); ) {
        NameEntry name = names.next();
        for (int group : name.getBackRefs()) {
          groupNames.put(
              group, new String(name.name, name.nameP, name.nameEnd - name.nameP, UTF_8));
        }
      }
    }
  }

  boolean test(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return regex.matcher(bytes).search(0, bytes.length, Option.NONE) >= 0;
  }

  ArrayNode matches(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int[] positions = UnicodeUtils.UTF8CharIndex(bytes);
    Matcher matcher = regex.matcher(bytes);
    ArrayNode matches = Values.array();
    int from = 0;
    while (from <= bytes.length && matcher.search(from, bytes.length, Option.NONE) >= 0) {
      ObjectNode match = span(bytes, positions, matcher.getBegin(), matcher.getEnd());
      ArrayNode captures = match.putArray("captures");
      Region groups = matcher.getRegion();
      for (int i = 1; groups != null && i < groups.getNumRegs(); i++) {
        captures.add(
            span(bytes, positions, groups.getBeg(i), groups.getEnd(i))
                .put("name", groupNames.get(i)));
      }
      matches.add(match);
      if (!global) {
        break;
      }
      from = matcher.getEnd();
      if (from == matcher.getBegin()) {
        from += from < bytes.length ? UnicodeUtils.UTF8CharLength(bytes[from]) : 1;
      }
    }
    return matches;
  }

  private static ObjectNode span(byte[] bytes, int[] positions, int start, int end) {
    if (start < 0) {
      return Values.object().put("offset", -1).putNull("string").put("length", 0);
    }
    return Values.object()
        .put("offset", positions[start])
        .put("length", positions[end] - positions[start])
        .put("string", new String(bytes, start, end - start, UTF_8));
  }
}
