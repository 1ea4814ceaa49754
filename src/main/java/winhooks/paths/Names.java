package winhooks.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The folder and file names below some root, with no {@code .} or {@code ..} left. */
record Names(List<String> list) {
  static final Names NONE = new Names(List.of());

  static Names of(String path) {
    return NONE.resolve(path);
  }

  /** Takes both separators. At the root, {@code ..} stays there. */
  Names resolve(String path) {
    List<String> names = new ArrayList<>(list);
    for (String name : path.split("[/\\\\]")) {
      if (name.equals("..")) {
        if (!names.isEmpty()) {
          names.remove(names.size() - 1);
        }
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return new Names(List.copyOf(names));
  }

  /** What follows {@code prefix}, which is compared without case. */
  Optional<Names> below(Names prefix) {
    if (prefix.size() > size()) {
      return Optional.empty();
    }
    for (int i = 0; i < prefix.size(); i++) {
      if (!list.get(i).equalsIgnoreCase(prefix.list.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(skip(prefix.size()));
  }

  Names skip(int count) {
    return new Names(list.subList(count, size()));
  }

  /** The empty string at the root. */
  String first() {
    return list.isEmpty() ? "" : list.get(0);
  }

  int size() {
    return list.size();
  }

  /** Each name after a slash, so the empty string at the root. */
  String slashed() {
    return list.isEmpty() ? "" : "/" + String.join("/", list);
  }
}
