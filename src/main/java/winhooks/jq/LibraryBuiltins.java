package winhooks.jq;

import net.thisptr.jackson.jq.Function;
import org.jspecify.annotations.Nullable;

/** The Java builtins of jackson-jq that agree with jq. */
final class LibraryBuiltins {
  private LibraryBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "contains/1" -> create("Contains");
      case "delpaths/1" -> create("DelPaths");
      case "empty/0" -> create("Empty");
      case "endswith/1" -> create("EndsWith");
      case "explode/0" -> create("Explode");
      case "getpath/1" -> create("GetPath");
      case "has/1" -> create("Has");
      case "infinite/0" -> create("Infinite");
      case "isinfinite/0" -> create("IsInfinite");
      case "isnan/0" -> create("IsNan");
      case "isnormal/0" -> create("IsNormal");
      case "keys_unsorted/0" -> create("KeysUnsorted");
      case "length/0" -> create("Length");
      case "ltrimstr/1" -> create("LTrimStr");
      case "nan/0" -> create("Nan");
      case "not/0" -> create("Not");
      case "path/1" -> create("Path");
      case "paths/1" -> create("Paths");
      case "range/1", "range/2", "range/3" -> create("Range");
      case "rtrimstr/1" -> create("RTrimStr");
      case "setpath/2" -> create("SetPath");
      case "split/1" -> create("Split");
      case "startswith/1" -> create("StartsWith");
      case "to_entries/0" -> create("ToEntries");
      case "type/0" -> create("Type");
      case "utf8bytelength/0" -> create("Utf8ByteLength");
      default -> null;
    };
  }

  /** By name, because these classes carry an annotation that the compiler warns it cannot find. */
  private static Function create(String name) {
    try {
      return Class.forName("net.thisptr.jackson.jq.internal.functions." + name + "Function")
          .asSubclass(Function.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
