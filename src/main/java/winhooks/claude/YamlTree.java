package winhooks.claude;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.Limits;
import winhooks.text.Position;

/** Reads a stretch of YAML as the same tree as JSON, so that one reader serves both. */
final class YamlTree {
  private final Path file;
  private final String text;
  private final int start;
  private int values;

  YamlTree(Path file, String text, int start) {
    this.file = file;
    this.text = text;
    this.start = start;
  }

  Json parse(int end) throws BadFile {
    try {
      return convert(new Yaml().compose(new StringReader(text.substring(start, end))), 0);
    } catch (MarkedYAMLException e) {
      Position at = Position.of(text, offset(e.getProblemMark()));
      throw new BadFile(file, at, "is not valid YAML: " + e.getProblem());
    } catch (YAMLException e) {
      throw new BadFile(file, Position.of(text, start), "is not valid YAML: " + e.getMessage());
    }
  }

  private int offset(Mark mark) {
    return text.offsetByCodePoints(start, mark.getIndex());
  }

  private Json convert(Node node, int depth) throws BadFile {
    int from = offset(node.getStartMark());
    if (depth > Limits.JSON_DEPTH || ++values > Limits.JSON_VALUES) {
      throw new BadFile(file, Position.of(text, from), "has YAML aliases that never end");
    }
    if (node instanceof MappingNode mapping) {
      Map<String, Json> members = new LinkedHashMap<>();
      for (NodeTuple member : mapping.getValue()) {
        members.put(
            convert(member.getKeyNode(), depth + 1).text(),
            convert(member.getValueNode(), depth + 1));
      }
      return Json.object(members, from, from);
    }
    if (node instanceof SequenceNode sequence) {
      List<Json> items = new ArrayList<>();
      for (Node item : sequence.getValue()) {
        items.add(convert(item, depth + 1));
      }
      return Json.array(items, from, from);
    }
    return node instanceof ScalarNode scalar && !node.getTag().equals(Tag.NULL)
        ? Json.scalar(Json.Kind.STRING, scalar.getValue(), from, from)
        : Json.MISSING;
  }
}
