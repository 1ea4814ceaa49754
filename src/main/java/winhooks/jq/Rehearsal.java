package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes typical calls, so that the JVM can list the classes that belong in the archive. */
final class Rehearsal {
  private static final String INPUT =
      "{\"a\": \"x y\", \"b\": [1, 2.5, null, true], \"c\": {\"d\": 0}}";
  private static final List<String> FILTERS =
      List.of(
          ".a // empty, .b[0], .b[1:], .c.d?, .., (.b[] | select(. != null and . > 1 or not))",
          "{a, n: (.b | length), $v} | .n += 1 | .x.y = -1 * 2 / 3 % 4 - 5 | del(.a) | . + {}",
          "if has(\"a\") then \"\\(.a) \\(.b)\" else . end | tojson | fromjson | tostring",
          "keys, to_entries, with_entries(.), [paths], getpath([\"a\"]), type, env.HOME, [inputs]",
          ".b | map(numbers | floor) | sort, unique, add, max, reverse, any, first(.[]),"
              + " join(\",\")",
          ".b | index(1), contains([1]), @csv, @tsv, (. as [$x] | reduce range(2) as $i ($x; . +"
              + " $i))",
          ".a | test(\"^\\\\w+\\\\b|[a-z]*$\"; \"i\"), gsub(\"(?<s>\\\\s+)\"; .s), split(\" \"),"
              + " @sh",
          ".a | startswith(\"x\"), endswith(\"y\"), ltrimstr(\"x\"), ascii_downcase, @uri, @base64",
          ".a | test(\"x y\"), test(\"(one|two) .*\\\\.x$\"; \"i\"), sub(\"^x\"; \"\"), [scan(\"[^"
              + " ]+\\\\d?\")]",
          "now | todate | fromdate",
          "(try error(\"e\") catch .), (.a | tonumber)?, .a[]",
          "{");

  private Rehearsal() {}

  public static void main(String[] args) {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.put("WIN_HOOKS_JQ_0", "argument $'.\\n' ");
    call(new ShellCaller(variables));
    for (String filter : FILTERS) {
      call(new DirectCaller(List.of("-r", "--argjson", "v", "1", filter), Map.of(), new File(".")));
    }
  }

  private static void call(Caller caller) {
    Jq.run(
        caller,
        new ByteArrayInputStream(INPUT.getBytes(UTF_8)),
        OutputStream.nullOutputStream(),
        OutputStream.nullOutputStream());
  }
}
