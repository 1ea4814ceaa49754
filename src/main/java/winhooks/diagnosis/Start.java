package winhooks.diagnosis;

import java.util.LinkedHashMap;
import java.util.Map;
import winhooks.command.Subject;

/**
 * How a wrapper runs one hook or server.
 *
 * @param subject its command with all edits; for exec form, the equivalent command line
 * @param variables for this command alone. A name that ends in + adds to a list
 */
public record Start(Subject subject, Map<String, String> variables, Route route) {
  public Start with(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(variables);
    more.put(name, value);
    return new Start(subject, more, route);
  }

  /** The same for the PowerShell tool's calls, which are presented as Bash's. */
  public Start presenting() {
    return with("WIN_HOOKS_FOR_POWERSHELL", "1");
  }
}
