package winhooks.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where each name stands in a text of code. It keeps two numbers a name and no strings, since a
 * bundle has half a million names.
 */
final class NameIndex {
  private final String code;
  private int[] offsets = new int[256];
  private int[] hashes = new int[256];
  private int count;

  /** The characters are those of the code. */
  NameIndex(String code, char[] characters) {
    this.code = code;
    for (int at = 0; at < characters.length; ) {
      at = isInName(characters[at]) ? add(characters, at) : at + 1;
    }
  }

  static boolean isInName(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '$'
        || c > 127;
  }

  /**
   * Notes the name that starts here, with the hash that its String would have, and returns its end.
   */
  private int add(char[] characters, int start) {
    int end = start;
    int hash = 0;
    while (end < characters.length && isInName(characters[end])) {
      hash = 31 * hash + characters[end++];
    }
    if (count == offsets.length) {
      offsets = Arrays.copyOf(offsets, count * 2);
      hashes = Arrays.copyOf(hashes, count * 2);
    }
    offsets[count] = start;
    hashes[count++] = hash;
    return end;
  }

  List<Integer> offsetsOf(String name) {
    List<Integer> found = new ArrayList<>();
    for (int i = next(name.hashCode(), 0); i < count; i = next(name.hashCode(), i + 1)) {
      int end = offsets[i] + name.length();
      if (code.startsWith(name, offsets[i])
          && (end == code.length() || !isInName(code.charAt(end)))) {
        found.add(offsets[i]);
      }
    }
    return found;
  }

  private int next(int hash, int from) {
    int index = from;
    while (index < count && hashes[index] != hash) {
      index++;
    }
    return index;
  }
}
