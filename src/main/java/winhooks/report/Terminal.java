package winhooks.report;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import winhooks.machine.Host;

/** Prints lines that fit, in characters that the terminal's code page has. */
public final class Terminal {
  private static final int WIDTH = 100;

  private final PrintWriter out;
  private final Charset charset;
  private final boolean colour;

  /** A mark in ASCII, with its colour. */
  enum Tone {
    GOOD("[ok]", "32"),
    WARNING("[! ]", "33"),
    BAD("[!!]", "31"),
    QUIET("[--]", "2"),
    HEADING("", "1");

    private final String mark;
    private final String code;

    Tone(String mark, String code) {
      this.mark = mark;
      this.code = code;
    }
  }

  public Terminal(OutputStream stream, Charset charset, boolean colour) {
    this.out = new PrintWriter(new OutputStreamWriter(stream, charset), true);
    this.charset = charset;
    this.colour = colour;
  }

  /** The old Windows console prints colour codes as text, and sets none of these variables. */
  public static boolean wantsColour(Host host, boolean isTerminal) {
    boolean capable = !host.isWindows();
    for (String name : List.of("WT_SESSION", "TERM_PROGRAM", "TERM")) {
      capable |= host.variable(name) != null;
    }
    return isTerminal
        && capable
        && host.variable("NO_COLOR") == null
        && !"dumb".equals(host.variable("TERM"));
  }

  public PrintWriter writer() {
    return out;
  }

  /** Text that is ready as it is, such as JSON. */
  public void raw(String text) {
    out.print(text);
    out.flush();
  }

  /** Never broken, because it is to be pasted. */
  public void verbatim(String text) {
    raw(printable(text) + "\n");
  }

  void verbatim(Tone tone, String text) {
    raw(paint(tone, printable(text)) + "\n");
  }

  public void blank() {
    raw("\n");
  }

  public void heading(String text) {
    verbatim(Tone.HEADING, text);
  }

  public void paragraph(int indent, String text) {
    wrap(" ".repeat(indent), indent, text);
  }

  /** Further lines stand under the start of the text. */
  public void labelled(int indent, String label, int labelWidth, String text) {
    String head = " ".repeat(indent) + pad(printable(label), labelWidth);
    wrap(head, width(head), text);
  }

  void marked(Tone tone, String label, int labelWidth, String text) {
    String name = printable(label);
    String head = "  " + paint(tone, tone.mark) + " ";
    if (width(name) > labelWidth) {
      wrap(head, 7, label);
      paragraph(9 + labelWidth, text);
    } else {
      wrap(head + pad(name, labelWidth + 2), 9 + labelWidth, text);
    }
  }

  private void wrap(String head, int indent, String text) {
    StringBuilder line = new StringBuilder(head);
    int used = indent;
    for (String word : printable(text).split(" ", -1)) {
      if (used > indent && used + 1 + width(word) > WIDTH) {
        line.append('\n').append(" ".repeat(indent));
        used = indent;
      } else if (used > indent) {
        line.append(' ');
        used++;
      }
      for (int i = 0; i < word.length(); i = word.offsetByCodePoints(i, 1)) {
        int c = word.codePointAt(i);
        if (used + width(c) > WIDTH) {
          line.append('\n').append(" ".repeat(indent));
          used = indent;
        }
        line.appendCodePoint(c);
        used += width(c);
      }
    }
    raw(line.toString().stripTrailing() + "\n");
  }

  private String paint(Tone tone, String text) {
    return colour ? "\033[" + tone.code + "m" + text + "\033[0m" : text;
  }

  /** Escapes control characters, with which a plugin's text could send commands to the terminal. */
  private String printable(String text) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      String character = Character.toString(c);
      boolean hidden = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
      if (c == '\n' || c == '\t') {
        result.append(c == '\n' ? "\\n" : " ");
      } else if (hidden || (c > '~' && !charset.newEncoder().canEncode(character))) {
        result.append(String.format(Locale.ROOT, "\\u%04x", c));
      } else {
        result.append(character);
      }
    }
    return result.toString();
  }

  private static String pad(String text, int columns) {
    return text + " ".repeat(Math.max(1, columns - width(text)));
  }

  static int width(String text) {
    return text.codePoints().map(Terminal::width).sum();
  }

  /** Korean, Chinese, Japanese and emoji take two columns. */
  private static int width(int c) {
    return (c >= 0x1100 && c <= 0x115f)
            || (c >= 0x2e80 && c <= 0xd7a3)
            || (c >= 0xf900 && c <= 0xff60)
            || c >= 0x1f300
        ? 2
        : 1;
  }
}
