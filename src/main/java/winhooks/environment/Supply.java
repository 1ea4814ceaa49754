package winhooks.environment;

import java.nio.file.Path;
import java.util.List;

/** One thing that a hook or server is given. {@link Supplies} has the usual combinations. */
public sealed interface Supply {
  /**
   * Equal for equal supplies. A record's own {@code equals} is slow on first use, by 10% of a
   * start.
   */
  String key();

  /** For Python and Node. */
  record WholeLayer(Layer layer) implements Supply {
    @Override
    public String key() {
      return "layer " + layer;
    }
  }

  /**
   * A file of the bash layer. Bash cannot decide at the call, so a hook gets only those that it
   * needs.
   */
  record BashMend(String name) implements Supply {
    @Override
    public String key() {
      return "mend BASH " + name;
    }
  }

  record Program(StandIn standIn, String name) implements Supply {
    @Override
    public String key() {
      return "program " + standIn + " " + name;
    }
  }

  record Variable(String name, String value) implements Supply {
    @Override
    public String key() {
      return "variable " + name + " " + value;
    }
  }

  /** A variable that is set only where it is unset, and that the project's scripts do not get. */
  record Default(String name, String value) implements Supply {
    @Override
    public String key() {
      return "default " + name + " " + value;
    }
  }

  /** One item of a list variable. */
  record Item(String list, String value) implements Supply {
    @Override
    public String key() {
      return "item " + list + " " + value;
    }
  }

  /** A folder at the end of the PATH. */
  record PathEntry(Path folder) implements Supply {
    @Override
    public String key() {
      return "path " + folder;
    }
  }

  record Action(Step step, List<String> arguments) implements Supply {
    @Override
    public String key() {
      return "step " + step + " " + arguments;
    }
  }

  /** A copy of our jar outside the plugin, which runs jq's filters when no jq is installed. */
  record Jar() implements Supply {
    @Override
    public String key() {
      return "jar";
    }
  }
}
