package winhooks.shell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command.Condition;
import winhooks.shell.Command.Redirect;

/** Follows bash's grammar far enough to find each simple command and the tests around it. */
final class Parser {
  private static final List<String> CLOSERS =
      List.of("then", "elif", "else", "fi", "do", "done", "esac", "}");
  private static final List<String> REDIRECTS =
      List.of("&>>", "&>", "<<<", "<<-", "<<", "<>", "<&", ">&", ">>", ">|", "<", ">");

  private final Cursor in;
  private final Lexer lexer;
  private final List<Command> commands = new ArrayList<>();
  private final List<Script.WordList> lists = new ArrayList<>();
  private final Set<String> functions = new HashSet<>();
  private final List<OpenDocument> openDocuments = new ArrayList<>();
  private @Nullable Condition condition;
  private final List<Part.Parameter> parameters = new ArrayList<>();
  private @Nullable String function;
  private @Nullable Command last;
  private int lastEnd;

  /** A here-document whose body starts on the next line. */
  private record OpenDocument(Command command, Redirect redirect) {}

  Parser(String text) {
    in = new Cursor(text);
    lexer = new Lexer(in, this);
  }

  Script script() throws Unparsable {
    if (in.text.indexOf(Cursor.END) >= 0) {
      throw new Unparsable("it holds a NUL character");
    }
    skipLines();
    int start = in.at;
    list();
    if (!in.done()) {
      throw new Unparsable("it cannot be followed from character " + (in.at + 1));
    }
    if (!openDocuments.isEmpty()) {
      throw new Unparsable("a here-document does not end");
    }
    boolean alone =
        last != null
            && last.start() == start
            && List.of("", ";").contains(in.text.substring(lastEnd).strip());
    return new Script(
        in.text,
        List.copyOf(commands),
        List.copyOf(lists),
        List.copyOf(parameters),
        Set.copyOf(functions),
        alone ? last : null,
        null);
  }

  /** Adds an expansion to the script's list of them, and returns it. */
  Part.Parameter noted(Part.Parameter parameter) {
    parameters.add(parameter);
    return parameter;
  }

  List<Command> substitution() throws Unparsable {
    int first = commands.size();
    list();
    return List.copyOf(commands.subList(first, commands.size()));
  }

  private void list() throws Unparsable {
    in.descend();
    skipLines();
    while (!seesListEnd()) {
      andOr();
      if (seesListEnd() || !(in.take(";") || in.take("&") || in.peek() == '\n')) {
        break;
      }
      skipLines();
    }
    in.ascend();
  }

  private boolean seesListEnd() {
    for (String closer : CLOSERS) {
      if (seesKeyword(closer)) {
        return true;
      }
    }
    return in.done() || in.peek() == ')' || in.sees(";;") || in.sees(";&");
  }

  private void andOr() throws Unparsable {
    Condition outer = condition;
    int start = in.at;
    int untested = commands.size();
    pipeline();
    while (in.sees("&&") || in.sees("||")) {
      if (in.sees("||")) {
        markTested(untested);
        untested = commands.size();
      }
      condition = new Condition(start, in.at, in.sees("||"), "", outer);
      in.at += 2;
      skipLines();
      pipeline();
    }
    condition = outer;
  }

  private void markTested(int first) {
    for (Command command : commands.subList(first, commands.size())) {
      command.tested = true;
    }
  }

  private void pipeline() throws Unparsable {
    while (takeKeyword("!") || takeKeyword("time")) {
      in.skipBlanks();
      takeKeyword("-p");
      in.skipBlanks();
    }
    command();
    while (!in.sees("||") && (in.take("|&") || in.take("|"))) {
      skipLines();
      command();
    }
  }

  private void command() throws Unparsable {
    if (!compound()) {
      simple();
      return;
    }
    Command holder = new Command(in.at, condition, function);
    do {
      in.skipBlanks();
    } while (redirect(holder));
    if (!holder.redirects.isEmpty()) {
      commands.add(holder);
    }
  }

  private boolean compound() throws Unparsable {
    Condition outer = condition;
    if (lexer.seesArithmetic()) {
      lexer.balanced(new ArrayList<>());
    } else if (in.take("(")) {
      list();
      in.expect(")");
    } else if (takeKeyword("{")) {
      block("}");
    } else if (takeKeyword("if")) {
      ifClause();
    } else if (takeKeyword("while") || takeKeyword("until")) {
      test("do");
      block("done");
    } else if (takeKeyword("for") || takeKeyword("select")) {
      forClause();
    } else if (takeKeyword("case")) {
      caseClause();
    } else if (takeKeyword("[[")) {
      doubleBrackets();
    } else if (takeKeyword("function")) {
      in.skipBlanks();
      functionBody(lexer.word());
    } else {
      return false;
    }
    condition = outer;
    return true;
  }

  private void block(String closer) throws Unparsable {
    list();
    expectKeyword(closer);
  }

  private Condition test(String closer) throws Unparsable {
    int start = in.at;
    int first = commands.size();
    block(closer);
    markTested(first);
    Condition passed = new Condition(start, in.at - closer.length(), false, "", condition);
    condition = passed;
    return passed;
  }

  private void ifClause() throws Unparsable {
    do {
      Condition passed = test("then");
      list();
      condition = new Condition(passed.start(), passed.end(), true, "", passed.outer());
    } while (takeKeyword("elif"));
    if (takeKeyword("else")) {
      list();
    }
    expectKeyword("fi");
  }

  private void forClause() throws Unparsable {
    in.skipBlanks();
    if (lexer.seesArithmetic()) {
      lexer.balanced(new ArrayList<>());
    } else {
      List<Word> items = newList(lexer.word().leadingText());
      skipLines();
      if (takeKeyword("in")) {
        for (in.skipBlanks(); lexer.seesWord(); in.skipBlanks()) {
          items.add(lexer.word());
        }
      }
    }
    in.skipBlanks();
    in.take(";");
    skipLines();
    expectKeyword("do");
    block("done");
  }

  private List<Word> newList(String variable) {
    List<Word> items = new ArrayList<>();
    lists.add(new Script.WordList(variable, items));
    return items;
  }

  private void caseClause() throws Unparsable {
    in.skipBlanks();
    Word subject = lexer.word();
    Condition outer = condition;
    String matched =
        in.text.substring(subject.start(), Math.min(subject.end(), subject.start() + 80));
    skipLines();
    expectKeyword("in");
    for (skipLines(); !takeKeyword("esac"); skipLines()) {
      int start = in.at;
      in.take("(");
      do {
        in.skipBlanks();
        lexer.word();
        in.skipBlanks();
      } while (in.take("|"));
      in.expect(")");
      condition = new Condition(start, in.at, false, matched, outer);
      list();
      if (!(in.take(";;&") || in.take(";;") || in.take(";&") || seesKeyword("esac"))) {
        throw new Unparsable("a case does not end");
      }
    }
  }

  private void doubleBrackets() throws Unparsable {
    for (skipLines(); !takeKeyword("]]"); skipLines()) {
      if (lexer.seesWord() || in.done()) {
        lexer.word();
      } else {
        // An operator, or a bracket of a regular expression, after which # starts no comment.
        in.at += in.peek(1) == '#' ? 2 : 1;
      }
    }
  }

  private void functionBody(Word name) throws Unparsable {
    in.descend();
    in.skipBlanks();
    if (in.sees("()") || in.sees("( )")) {
      in.at = in.find(')') + 1;
    }
    skipLines();
    String outer = function;
    function = name.leadingText();
    functions.add(function);
    command();
    function = outer;
    in.ascend();
  }

  private void simple() throws Unparsable {
    Command command = new Command(in.at, condition, function);
    for (in.skipBlanks(); ; in.skipBlanks()) {
      if (redirect(command)) {
        continue;
      }
      if (in.at > command.start() && !lexer.seesWord()) {
        break;
      }
      Word word = lexer.word();
      boolean assigns = word.assigns() != null;
      (assigns && command.words.isEmpty() ? command.assignments : command.words).add(word);
      if (assigns && in.take("(")) {
        List<Word> items = newList(String.valueOf(word.assigns()));
        for (skipLines(); !in.take(")"); skipLines()) {
          items.add(lexer.word());
        }
      }
    }
    if (command.words.size() == 1 && (in.sees("()") || in.sees("( )"))) {
      functionBody(command.words.get(0));
      return;
    }
    commands.add(command);
    last = command;
    lastEnd = in.at;
  }

  private boolean redirect(Command command) throws Unparsable {
    int start = in.at;
    while (Character.isDigit(in.peek())) {
      in.at++;
    }
    boolean substitution = in.sees("<(") || in.sees(">(");
    for (String operator : REDIRECTS) {
      if (!substitution && (in.at == start || operator.charAt(0) != '&') && in.take(operator)) {
        in.skipBlanks();
        Redirect redirect = new Redirect(operator, lexer.word());
        command.redirects.add(redirect);
        if (operator.equals("<<") || operator.equals("<<-")) {
          openDocuments.add(new OpenDocument(command, redirect));
        }
        return true;
      }
    }
    in.at = start;
    return false;
  }

  private void skipLines() throws Unparsable {
    for (in.skipBlanks(); in.take("\n"); in.skipBlanks()) {
      List<OpenDocument> documents = List.copyOf(openDocuments);
      openDocuments.clear();
      for (OpenDocument document : documents) {
        document.command.documents.add(hereDocument(document.redirect));
      }
    }
  }

  private String hereDocument(Redirect document) throws Unparsable {
    String delimiter = document.target().leadingText();
    int start = in.at;
    int end;
    String line;
    do {
      if (in.done()) {
        throw new Unparsable("a here-document does not end");
      }
      end = in.at;
      while (document.operator().equals("<<-") && in.peek() == '\t') {
        in.at++;
      }
      line = in.text.substring(in.at, in.find('\n'));
      in.at = Math.min(in.limit, in.at + line.length() + 1);
    } while (!line.equals(delimiter));
    boolean expands = document.target().end() - document.target().start() == delimiter.length();
    if (expands) {
      int after = in.at;
      int limit = in.limit;
      in.at = start;
      in.limit = end;
      lexer.hereDocument();
      in.at = after;
      in.limit = limit;
    }
    return in.text.substring(start, end);
  }

  private boolean seesKeyword(String keyword) {
    return in.sees(keyword) && Cursor.endsWord(in.peek(keyword.length()));
  }

  private boolean takeKeyword(String keyword) {
    return seesKeyword(keyword) && in.take(keyword);
  }

  private void expectKeyword(String keyword) throws Unparsable {
    if (!takeKeyword(keyword)) {
      throw new Unparsable("a " + keyword + " is missing");
    }
  }
}
