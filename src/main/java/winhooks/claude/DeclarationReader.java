package winhooks.claude;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.claude.Declaration.Kind;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Limits;

/** Finds the hooks and servers in one file's JSON, and checks its shape. */
final class DeclarationReader {
  private final Kind kind;
  private final JsonFile file;
  private final List<Entry> entries = new ArrayList<>();
  private final List<BadFile> flaws = new ArrayList<>();

  private DeclarationReader(Kind kind, JsonFile file) {
    this.kind = kind;
    this.file = file;
  }

  /** The {@code owner} is the file's root, or one plugin's entry in a marketplace. */
  static Declaration read(Kind kind, JsonFile file, Json owner) throws BadFile {
    DeclarationReader reader = new DeclarationReader(kind, file);
    if (kind == Kind.MCP_FILE || kind == Kind.LSP_FILE) {
      Server.Protocol protocol = kind == Kind.MCP_FILE ? Server.Protocol.MCP : Server.Protocol.LSP;
      reader.servers(protocol, owner);
    } else {
      reader.hooks(owner);
    }
    for (Server.Protocol protocol : Server.Protocol.values()) {
      if (reader.describesAPlugin()) {
        reader.servers(protocol, owner.get(protocol.key));
      }
    }
    return new Declaration(kind, file, reader.entries, reader.flaws);
  }

  /** Such a file may also name other files, in place of an object. */
  private boolean describesAPlugin() {
    return kind == Kind.MANIFEST || kind == Kind.MARKETPLACE;
  }

  private void hooks(Json owner) throws BadFile {
    Json hooks = owner.get("hooks");
    List<Json> blocks = hooks.oneOrMany();
    for (int i = 0; i < blocks.size(); i++) {
      Json block = blocks.get(i);
      if (!describesAPlugin() || !block.isString()) {
        file.requireShape(block.isObject(), block, "\"hooks\" must be an object of events");
        events(i + "/", block.get("hooks").isObject() ? block.get("hooks") : block);
      }
    }
    if (kind == Kind.SETTINGS && owner.get("statusLine").isObject()) {
      hook(
          new Handler(
              Launch.ofHook("statusLine", owner.get("statusLine")), "statusLine", Json.MISSING));
    }
    file.requireShape(
        !hooks.isArray() || describesAPlugin() || blocks.isEmpty() || !entries.isEmpty(),
        hooks,
        "\"hooks\" must be an object of events, not a list");
    for (String key : owner.members().keySet()) {
      if (kind == Kind.HOOKS_FILE && !hooks.isPresent() && isEvent(key)) {
        throw new BadFile(
            file.path(), "is wrongly shaped: its events must stand inside a \"hooks\" object");
      }
    }
  }

  private static boolean isEvent(String key) {
    return !key.isEmpty() && Character.isUpperCase(key.charAt(0));
  }

  private void events(String prefix, Json events) throws BadFile {
    for (Map.Entry<String, Json> event : events.members().entrySet()) {
      Json groups = event.getValue();
      String name = event.getKey();
      file.requireShape(
          groups.isArray() || !isEvent(name), groups, "\"" + name + "\" must be a list");
      for (int g = 0; g < groups.items().size(); g++) {
        if (groups.items().get(g).isObject() || isEvent(name)) {
          group(prefix + name + "/" + g + "/", name, groups.items().get(g));
        }
      }
    }
  }

  private void group(String prefix, String event, Json group) throws BadFile {
    file.requireShape(group.isObject(), group, "each entry of \"" + event + "\" must be an object");
    Json hooks = group.get("hooks");
    if (!hooks.isPresent() && flaws.isEmpty()) {
      flaws.add(
          new BadFile(
              file.path(),
              file.position(group),
              "is wrongly shaped: an entry of \"" + event + "\" has no \"hooks\" list"));
    }
    file.requireShape(
        hooks.isArray() || !hooks.isPresent(), hooks, "\"hooks\" must be a list here");
    for (int h = 0; h < hooks.items().size(); h++) {
      Json node = hooks.items().get(h);
      file.requireShape(node.isObject(), node, "each hook must be an object");
      hook(new Handler(Launch.ofHook(prefix + h, node), event, group));
    }
  }

  private void hook(Handler handler) throws BadFile {
    if ("command".equals(handler.launch().node().string("type"))) {
      add(handler);
    }
  }

  /** A server that is reached by a URL has no command, and is passed over. */
  private void servers(Server.Protocol protocol, Json value) {
    List<Json> blocks = value.oneOrMany();
    for (int i = 0; i < blocks.size(); i++) {
      Json inner = blocks.get(i).get(protocol.key);
      for (Map.Entry<String, Json> server :
          (inner.isObject() ? inner : blocks.get(i)).members().entrySet()) {
        Json node = server.getValue();
        String place = protocol.key + "/" + i + "/" + server.getKey();
        try {
          if (node.get("command").isPresent()
              && List.of("", "stdio").contains(node.get("type").text())) {
            add(new Server(new Launch(place, node, true), protocol, server.getKey()));
          }
        } catch (BadFile e) {
          flaws.add(e);
        }
      }
    }
  }

  private void add(Entry entry) throws BadFile {
    Json node = entry.launch().node();
    file.requireShape(node.get("command").isString(), node, "\"command\" must be a string");
    Json args = node.get("args");
    file.requireShape(args.isArray() || !args.isPresent(), args, "\"args\" must be a list");
    for (Json argument : args.items()) {
      file.requireShape(argument.isString(), argument, "each of \"args\" must be a string");
    }
    if (entries.size() == Limits.HANDLERS_PER_FILE) {
      file.require(false, node, "has more hooks than the limit of " + Limits.HANDLERS_PER_FILE);
    }
    entries.add(entry);
  }
}
