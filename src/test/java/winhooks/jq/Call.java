package winhooks.jq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One call of jq: a command line and its stdin.
 *
 * <p>A table has one call a line. Neighbouring lines that start with {@code <} are the stdin of the
 * calls after them, and {@code <%} gives it percent-encoded, with no final newline. Only single
 * quotes are special in a command line.
 */
record Call(String commandLine, byte[] stdin) {
  static final Map<String, String> ENVIRONMENT = Map.of("HOOK_NAME", "guard", "TZ", "Asia/Seoul");

  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"'\"|[^' ])+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"(')\"");
  private static final Map<String, String> FILES =
      Map.of(
          "state.json", "{\"name\": \"Zoë\", \"runs\": {\"ok\": 1}}\n",
          "with space.json", "{\"runs\": {\"failed\": 2}}\n",
          "values.json", "1 [2]\n{\"three\": 3}\n",
          "broken.json", "{\"name\": \n",
          "lines.txt", "first\nsecond, unfinished",
          "empty.txt", "",
          "filter.jq", "# Greets.\n\"héllo \" +\n  .name\n");

  Call(String commandLine, String stdin) {
    this(commandLine, stdin.getBytes(UTF_8));
  }

  static List<Call> table(String text) {
    List<Call> calls = new ArrayList<>();
    ByteArrayOutputStream stdin = new ByteArrayOutputStream();
    boolean inStdin = false;
    for (String line : text.lines().toList()) {
      if (line.startsWith("<")) {
        if (!inStdin) {
          stdin.reset();
        }
        String content = line.replaceFirst("^<%? ?", "");
        stdin.writeBytes(
            line.startsWith("<%")
                ? URLDecoder.decode(content, ISO_8859_1).getBytes(ISO_8859_1)
                : (content + "\n").getBytes(UTF_8));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        calls.add(new Call(line, stdin.toByteArray()));
      }
      inStdin = line.startsWith("<");
    }
    return calls;
  }

  /** Writes the files that command lines may name. */
  static void writeFiles(Path folder) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** The call that takes this one's whole line as its filter. */
  Call asFilter() {
    return new Call("-c " + Bash.quote(commandLine), stdin);
  }

  List<String> arguments() {
    return WORD.matcher(commandLine)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .toList();
  }

  Outcome toStandIn(Path folder) {
    ByteArrayOutputStream stdout = new ByteArrayOutputStream();
    ByteArrayOutputStream stderr = new ByteArrayOutputStream();
    Caller caller = new DirectCaller(arguments(), ENVIRONMENT, folder.toFile());
    int exitCode = Jq.run(caller, new ByteArrayInputStream(stdin), stdout, stderr);
    return Outcome.of(exitCode, stdout.toByteArray(), stderr.toByteArray());
  }

  /** Goes through a script, because Java cannot pass every argument to a process unchanged. */
  Outcome toRealJq(Path folder) throws IOException, InterruptedException {
    List<String> words = arguments().stream().map(Bash::quote).toList();
    return Bash.run("exec jq " + String.join(" ", words), folder, ENVIRONMENT, stdin);
  }

  @Override
  public String toString() {
    return commandLine;
  }
}
