package winhooks.text;

import java.util.ArrayList;
import java.util.List;

/** Searches in plain text. */
public final class Texts {
  private Texts() {}

  public static boolean containsAny(String text, List<String> parts) {
    for (String part : parts) {
      if (text.contains(part)) {
        return true;
      }
    }
    return false;
  }

  /** The runs of letters, digits and underscores, and of any characters in {@code alsoInWords}. */
  public static List<String> words(String text, String alsoInWords) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : ' ';
      if (!Character.isLetterOrDigit(c) && c != '_' && alsoInWords.indexOf(c) < 0) {
        if (at > start) {
          words.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    return words;
  }

  /** Without terminal escapes and other characters that do not print. Line breaks stay. */
  public static String withoutControls(String text) {
    return text.replace('\t', ' ')
        .replaceAll(
            "\u001b\\[[0-9;?]*[A-Za-z]|\u001b][^\u0007\u001b\\n"
                + "]*(\u0007|\u001b\\\\)|[\\p{Cc}\\p{Cf}&&[^\\n"
                + "]]",
            "");
  }
}
