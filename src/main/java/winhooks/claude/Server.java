package winhooks.claude;

import java.util.Collections;
import java.util.Set;

/** An MCP or LSP server that speaks over standard input and output. No shell starts it. */
public record Server(Launch launch, Protocol protocol, String name) implements Entry {
  /** Each with its key in a manifest, and its file in a plugin's root. */
  public enum Protocol {
    MCP("mcpServers", ".mcp.json"),
    LSP("lspServers", ".lsp.json");

    final String key;
    final String file;

    Protocol(String key, String file) {
      this.key = key;
      this.file = file;
    }
  }

  /** The names under its {@code env}. Their values may be secrets, and are never read. */
  public Set<String> variableNames() {
    return Collections.unmodifiableSet(launch.node().get("env").members().keySet());
  }
}
