package winhooks.jq;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The call as {@code run-jq.sh} hands it over: words quoted by bash's {@code printf %q}, spread
 * over numbered environment variables. The script describes the records that the words form.
 */
final class ShellCaller implements Caller {
  private static final String VARIABLE = "WIN_HOOKS_JQ_";

  private final List<String> arguments = new ArrayList<>();
  private final Map<String, String> environment = new LinkedHashMap<>();
  private final Map<String, String> paths = new HashMap<>();
  private final Map<String, ByteArrayOutputStream> contents = new HashMap<>();

  static boolean isHandedOver(Map<String, String> variables) {
    return variables.containsKey(VARIABLE + 0);
  }

  ShellCaller(Map<String, String> variables) {
    StringBuilder quoted = new StringBuilder();
    for (int i = 0; variables.containsKey(VARIABLE + i); i++) {
      quoted.append(variables.get(VARIABLE + i));
    }
    Iterator<String> converted = List.of(variables.getOrDefault("PATH", "").split(";")).iterator();
    QuotedWords words = new QuotedWords(quoted.toString());
    while (words.hasNext()) {
      String kind = words.nextText();
      switch (kind) {
        case "argument" -> arguments.add(words.nextText());
        case "variable" -> environment.put(words.nextText(), words.nextText());
        case "path" -> paths.put(words.nextText(), words.nextText());
        case "converted" -> paths.put(words.nextText(), converted.next());
        case "content" -> addContent(words.nextText(), words.next());
        case "inherit" -> inherit(variables);
        default -> throw new IllegalArgumentException("unknown record from run-jq.sh: " + kind);
      }
    }
  }

  private void addContent(String name, byte[] part) {
    ByteArrayOutputStream content = contents.get(name);
    if (content == null) {
      content = new ByteArrayOutputStream();
      contents.put(name, content);
    } else {
      content.write(0);
    }
    content.writeBytes(part);
  }

  private void inherit(Map<String, String> variables) {
    environment.putAll(variables);
    environment.keySet().removeIf(name -> name.startsWith(VARIABLE));
  }

  @Override
  public List<String> arguments() {
    return arguments;
  }

  @Override
  public Map<String, String> environment() {
    return environment;
  }

  @Override
  public InputStream open(String name) throws IOException {
    ByteArrayOutputStream content = contents.get(name);
    if (content != null) {
      return new ByteArrayInputStream(content.toByteArray());
    }
    String path = paths.get(name);
    if (path == null) {
      throw new FileNotFoundException("No such file or directory");
    }
    return new FileInputStream(path);
  }
}
