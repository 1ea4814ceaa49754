package winhooks.claude;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Limits;
import winhooks.text.Text;

/**
 * A file that declares hooks.
 *
 * @param flaws entries that Claude Code cannot load, beside others that it can
 */
public record Declaration(Kind kind, JsonFile file, List<Handler> handlers, List<BadFile> flaws) {
  /** Marketplaces and skills are never edited. */
  public enum Kind {
    HOOKS_FILE,
    MANIFEST,
    SETTINGS,
    MARKETPLACE,
    SKILL
  }

  public static Declaration of(Kind kind, JsonFile file) throws BadFile {
    return of(kind, file, file.root().get("hooks"));
  }

  static Declaration of(Kind kind, JsonFile file, Json hooks) throws BadFile {
    Declaration found = new Declaration(kind, file, new ArrayList<>(), new ArrayList<>());
    boolean namesFiles = kind == Kind.MANIFEST || kind == Kind.MARKETPLACE;
    List<Json> blocks = hooks.oneOrMany();
    for (int i = 0; i < blocks.size(); i++) {
      Json block = blocks.get(i);
      if (!namesFiles || !block.isString()) {
        file.requireShape(block.isObject(), block, "\"hooks\" must be an object of events");
        found.addEvents(i + "/", block.get("hooks").isObject() ? block.get("hooks") : block);
      }
    }
    if (kind == Kind.SETTINGS && file.root().get("statusLine").isObject()) {
      found.add(new Handler("statusLine", "statusLine", "", file.root().get("statusLine")));
    }
    file.requireShape(
        !hooks.isArray() || namesFiles || blocks.isEmpty() || !found.handlers.isEmpty(),
        hooks,
        "\"hooks\" must be an object of events, not a list");
    if (kind == Kind.HOOKS_FILE && !hooks.isPresent() && hasEvent(file.root())) {
      throw new BadFile(
          file.path(), "is wrongly shaped: its events must stand inside a \"hooks\" object");
    }
    return found;
  }

  private static boolean hasEvent(Json object) {
    for (String key : object.members().keySet()) {
      if (isEvent(key)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isEvent(String key) {
    return !key.isEmpty() && Character.isUpperCase(key.charAt(0));
  }

  private void addEvents(String prefix, Json events) throws BadFile {
    for (Map.Entry<String, Json> event : events.members().entrySet()) {
      Json groups = event.getValue();
      String name = event.getKey();
      file.requireShape(
          groups.isArray() || !isEvent(name), groups, "\"" + name + "\" must be a list");
      for (int g = 0; g < groups.items().size(); g++) {
        if (groups.items().get(g).isObject() || isEvent(name)) {
          addGroup(prefix + name + "/" + g + "/", name, groups.items().get(g));
        }
      }
    }
  }

  private void addGroup(String prefix, String event, Json group) throws BadFile {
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
      add(new Handler(prefix + h, event, group.get("matcher").text(), node));
    }
  }

  private void add(Handler handler) throws BadFile {
    Json node = handler.node();
    if (!"command".equals(node.string("type"))) {
      return;
    }
    file.requireShape(node.get("command").isString(), node, "\"command\" must be a string");
    Json args = node.get("args");
    file.requireShape(args.isArray() || !args.isPresent(), args, "\"args\" must be a list");
    for (Json argument : args.items()) {
      file.requireShape(argument.isString(), argument, "each of \"args\" must be a string");
    }
    if (handlers.size() == Limits.HANDLERS_PER_FILE) {
      file.require(false, node, "has more hooks than the limit of " + Limits.HANDLERS_PER_FILE);
    }
    handlers.add(handler);
  }

  public Path path() {
    return file.path();
  }

  public Text text() {
    return file.text();
  }

  /** The same file with other text. */
  public Declaration with(Text text) throws BadFile {
    return of(kind, JsonFile.parse(path(), text));
  }
}
