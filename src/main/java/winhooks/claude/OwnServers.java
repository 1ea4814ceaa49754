package winhooks.claude;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/**
 * The MCP servers of the user and the project. They are reported, and their files are never edited.
 */
public final class OwnServers {
  /** How the place of a server in the local scope begins. */
  public static final String LOCAL = "local ";

  private OwnServers() {}

  /** Claude Code writes {@code .claude.json} all the time, so it is not watched. */
  public static List<Declaration> of(Plugin scope, Host host, Profile profile) {
    boolean inHome =
        profile.config().equals(host.home().resolve(".claude"))
            && !Files.exists(profile.config().resolve(".claude.json"));
    Path project = scope.root().resolveSibling(".").normalize();
    Path own = (inHome ? host.home() : profile.config()).resolve(".claude.json");
    try {
      JsonFile file =
          Disk.unwatched()
              .json(
                  scope.origin() == Plugin.Origin.PROJECT_SETTINGS
                      ? project.resolve(".mcp.json")
                      : own);
      if (file == null) {
        return List.of();
      }
      boolean local = scope.origin() == Plugin.Origin.LOCAL_SETTINGS;
      List<Entry> servers = new ArrayList<>();
      for (Server server : servers(file, local ? ofProject(file, project) : file.root())) {
        servers.add(
            local
                ? new Server(
                    new Launch(LOCAL + server.name(), server.launch().node(), true),
                    server.protocol(),
                    server.name())
                : server);
      }
      if (scope.origin() == Plugin.Origin.PROJECT_SETTINGS
          || scope.origin() == Plugin.Origin.USER_SETTINGS) {
        JsonFile personal = Disk.unwatched().json(own);
        Json overrides =
            personal == null
                ? Json.MISSING
                : ofProject(personal, host.directory()).get("mcpServers");
        servers.removeIf(entry -> overrides.get(((Server) entry).name()).isPresent());
      }
      return servers.isEmpty()
          ? List.of()
          : List.of(new Declaration(Declaration.Kind.MCP_FILE, file, servers, List.of()));
    } catch (BadFile e) {
      // Claude Code itself says so at each start.
      return List.of();
    }
  }

  private static Json ofProject(JsonFile file, Path project) {
    Json projects = file.root().get("projects");
    Json mixed = projects.get(Spelling.mixed(project));
    return mixed.isPresent() ? mixed : projects.get(project.toString());
  }

  private static List<Server> servers(JsonFile file, Json owner) throws BadFile {
    return DeclarationReader.read(Declaration.Kind.MCP_FILE, file, owner.get("mcpServers"))
        .entries()
        .stream()
        .map(Server.class::cast)
        .toList();
  }
}
