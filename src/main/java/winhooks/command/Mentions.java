package winhooks.command;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Texts;

/** Gathers the names that a hook asks for, or holds as text that it may run later. */
final class Mentions {
  private final Reach reach;

  private final Set<ShellLevel> probingLevels = new LinkedHashSet<>();

  Mentions(Reach reach) {
    this.reach = reach;
  }

  void in(Command command) {
    for (Word definition : command.definitions()) {
      reach.variables.add(definition.assigns());
      inText(definition);
      inExpansions(definition);
    }
    for (Word word : command.words()) {
      inExpansions(word);
    }
    if (command.function() != null) {
      printedPython(command);
    }
  }

  void in(Call call) {
    Invocation invocation = call.invocation();
    if (invocation.program().leadingText().startsWith("/")) {
      add(invocation.name());
    }
    if (invocation.isProbe()) {
      for (Word word : invocation.arguments()) {
        if (!probed(word)) {
          reach.probingFunctions.add(call.command().function());
          probingLevels.add(call.level());
        }
      }
    }
  }

  /** A value or a list item may be a whole command line. */
  void inText(Word word) {
    for (Part part : word.parts()) {
      if (part instanceof Part.Literal literal) {
        for (String piece : literal.text().replace('=', ' ').replace('|', ' ').split(" ")) {
          add(piece);
          add(piece.startsWith("/") ? Invocation.programName(piece) : null);
        }
      }
    }
  }

  /** For text that cannot be parsed. A stand-in that is never called does no harm. */
  void loosely(String text) {
    for (String word : Texts.words(text, ".-")) {
      add(word);
    }
  }

  /** Adds the names that are handed to functions, which needs every function to be known. */
  void finish() {

    for (ShellLevel level : probingLevels) {
      for (Script.WordList list : level.script().lists()) {
        for (Word item : list.words()) {
          probed(item);
        }
      }
    }
    // Such as need jq, which calls have "$1", which runs command -v "$1".
    for (int depth = 0; depth < 3; depth++) {
      for (Call call : reach.calls) {
        boolean asks = call.name() != null && reach.probingFunctions.contains(call.name());
        if (asks) {
          for (Word word : call.invocation().arguments()) {
            if (!probed(word)) {
              reach.probingFunctions.add(call.command().function());
            }
          }
        }
      }
    }
    // Such as retry 3 jq, or $TIMEOUT python3.
    for (Call call : reach.calls) {
      String name = call.invocation().name();
      boolean runsItsArguments =
          name.isEmpty() || name.equals("set") || reach.functions.contains(name);
      if (runsItsArguments) {
        for (Word word : call.invocation().arguments()) {
          add(word.literal());
        }
      }
    }
  }

  private void inExpansions(Word word) {
    for (Part part : word.parts()) {
      if (part instanceof Part.Parameter parameter && parameter.operand() != null) {
        if (parameter.hasDefault()) {
          inText(parameter.operand());
        }
        inExpansions(parameter.operand());
      } else if (part instanceof Part.Substitution substitution) {
        for (Command command : substitution.commands()) {
          printedPython(command);
        }
      }
    }
  }

  /** Such as {@code echo python3} in a substitution or a function that picks the interpreter. */
  private void printedPython(Command command) {
    boolean prints = command.name().equals("echo") || command.name().equals("printf");
    if (prints) {
      for (Word word : command.words()) {
        add(Invocation.isPython(word.leadingText()) ? word.literal() : null);
      }
    }
  }

  private void add(@Nullable String text) {
    if (text != null && Quoting.isPlain(text)) {
      reach.mentioned.add(text);
    }
  }

  /** False when the word is no plain text. */
  private boolean probed(Word word) {
    String name = word.literal();
    if (name != null && Quoting.isPlain(name) && !name.startsWith("-") && !name.contains("/")) {
      reach.probed.add(name);
    }
    return name != null;
  }
}
