package winhooks.lint.bash;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.lint.code.ScriptRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.TextRule;
import winhooks.lint.code.TextRule.Row;
import winhooks.rules.RuleText;

/** The faults of shell scripts that a phrase shows. */
public final class ShellRows {
  public static final List<ScriptRule> RULES =
      List.of(
          new TextRule(
              RuleText.named("dev-stdin")
                  .withSymptom(
                      "\"/dev/stdin: No such file or directory\", or a guard that sees an empty"
                          + " event.")
                  .withCause(
                      "Git Bash cannot open /dev/stdin when that is the pipe of a Windows program,"
                          + " as a hook's input is.")
                  .withRepair("The wrapper copies the event into a pipe of Git Bash's own."),
              Row.inShell("(?<!\\(['\"]|-p )/dev/(?:stdin|fd/0)", "/dev/")
                  .when(ShellRows::isHook)
                  .mends(
                      "Git Bash cannot open a hook's /dev/stdin",
                      "Read standard input itself, as in $(cat).")),
          new TextRule(
              RuleText.named("dev-stderr")
                  .withSymptom(
                      "\"/dev/stderr: No such file or directory\", or a guard that ends before it"
                          + " blocks.")
                  .withCause(
                      "Git Bash cannot open /dev/stdout or /dev/stderr when that is the pipe of a"
                          + " Windows program, as a hook's output is.")
                  .withRepair(
                      "The hook writes into a pipe of Git Bash's own, from which its output is"
                          + " passed on."),
              Row.inShell(
                      "(?<=>|> )/dev/std(?:out|err)\\b(?=[^'\\n]*+(?:'[^'\\n]*+'[^'\\n]*+)*+(?!'))",
                      "/dev/std")
                  .when(ShellRows::isHook)
                  .mends(
                      "Git Bash cannot open a hook's /dev/stdout or /dev/stderr",
                      "Redirect with >&2, or not at all.")),
          new TextRule(
              RuleText.named("parent-pid")
                  .withSymptom(
                      "All sessions share one state file, or a script takes its session for ended.")
                  .withCause(
                      "Git Bash gives 1 as the parent of a shell that a Windows program has"
                          + " started.")
                  .withRepair(
                      "The script gets Claude Code's process id wherever the parser finds $PPID. If"
                          + " one use is out of reach, as in a sourced file or a here-document,"
                          + " none is changed."),
              Row.inShell("\\$\\{?PPID\\b", "PPID")
                  .unless("CLAUDE_PID")
                  .when(scripts -> isHook(scripts) && scripts.answers().mendsParent())
                  .mends(
                      "$PPID is 1 in a hook",
                      "Use the event's session_id, or ${CLAUDE_PID:-$PPID}."),
              Row.inShell("(?<!-)\\$\\{?PPID\\b", "PPID")
                  .unless("CLAUDE_PID")
                  .when(scripts -> isHook(scripts) && !scripts.answers().mendsParent())
                  .reports(
                      "$PPID is 1 in a hook",
                      "Use the event's session_id, or ${CLAUDE_PID:-$PPID}.")),
          new TextRule(
              RuleText.named("empty-locale")
                  .withSymptom(
                      "\"grep: -P supports only unibyte and UTF-8 locales\", or a character that is"
                          + " cut in half.")
                  .withCause("Windows sets no LANG, so bash and its tools count bytes.")
                  .withRepair("The wrapper sets LANG=C.UTF-8 where no locale is set."),
              Row.inShell("\\bgrep(?: +-\\w+)* +-[a-zA-Z]*P", "grep")
                  .unless("LC_ALL=", "LANG=", "|| grep")
                  .mends(
                      "bash and its tools have no UTF-8 locale",
                      "Use grep -E, or export LC_ALL=C.UTF-8.")),
          new TextRule(
              RuleText.named("slash-argument")
                  .withSymptom(
                      "A program gets \"C:/Program Files/Git/review\" in place of \"/review\".")
                  .withCause(
                      "Git Bash takes an argument that starts with a slash for a path, and converts"
                          + " it for a program of Windows.")
                  .withRepair(
                      "The wrapper names the plugin's words of that kind in MSYS2_ARG_CONV_EXCL."),
              Row.inShell("\\b(?:gh +api|claude +-p) +['\"]?/[A-Za-z][\\w-]", "gh ", "claude ")
                  .unless("MSYS_NO_PATHCONV", "MSYS2_ARG_CONV_EXCL")
                  .mends(
                      "Git Bash turns a word such as /review into a path",
                      "Set MSYS_NO_PATHCONV=1 for that call.")),
          new TextRule(
              RuleText.named("venv-layout")
                  .withSymptom("\".venv/bin/python: No such file or directory\".")
                  .withCause(
                      "On Windows a virtual environment keeps its programs in Scripts, not in bin.")
                  .withRepair(
                      "The bash layer adds a bin that leads to Scripts. The project's own"
                          + " environment is never written to, and a plugin that knows Scripts is"
                          + " left alone."),
              Row.inShell(
                      "(?<![\\w/])(?!/|\\$\\{?CLAUDE_PROJECT_DIR)[$~\\w][^\\s=:]*?/bin/(?:python3?|pip3?|activate)\\b",
                      "/bin/")
                  .unless("Scripts")
                  .mends(
                      "a virtual environment has Scripts on Windows, and no bin",
                      "Use Scripts in place of bin where that folder exists, or uv run.")),
          new TextRule(
              RuleText.named("line-endings")
                  .withSymptom(
                      "A comparison in bash never matches, so a guard lets everything through.")
                  .withCause(
                      "jq.exe and Python end lines with CRLF, and bash keeps the carriage return."
                          + " Git Bash also rewrites jq's arguments that look like paths.")
                  .withRepair(
                      "jq.exe is started so that it writes LF and gets its arguments unchanged. The"
                          + " Python layer writes LF, and bash reads the plugin's own files without"
                          + " their carriage returns."),
              Row.inShell(
                      "(?:< *<\\(|\\bin +\\$\\() *python3?\\b|\\bpython3?\\b[^|\\n"
                          + "]*\\| *(?:while\\b[^\\n"
                          + "]{0,20})?(?:read|mapfile|readarray)\\b",
                      "python")
                  .unless("\\r")
                  .mends(
                      "Python ends lines with CRLF, and bash reads them",
                      "Call sys.stdout.reconfigure(newline=\"\\n"
                          + "\") first, or pipe the output through tr -d '\\r"
                          + "'.")),
          new TextRule(
              RuleText.named("project-folder-name")
                  .withSymptom("A script finds no transcripts or memory in ~/.claude/projects.")
                  .withCause(
                      "Claude Code names a project's folder after C:\\Users, which gives C--Users."
                          + " From pwd, a script gets -c-Users, and C:-Users if it replaces only"
                          + " slashes.")
                  .withRepair(
                      "In bash, only the plugin's author can mend this. The Python and Node layers"
                          + " find the folder for reading."),
              Row.inShell(
                      "\\$\\{\\w+//\\\\?//-}|\\| *(?:sed +(?:-e"
                          + " +)?['\"]s(?:([|#@,])/\\1-\\1|/\\\\//-/)|tr +['\"]?/['\"]?"
                          + " +['\"]?-)|(?:\\bpwd\\b|\\$\\{?PWD\\b)[^|\\n"
                          + "]{0,9}\\| *(?:sed|tr)\\b.{0,40}?[/|#' ]-[/|#'\" )]",
                      "/-}",
                      "sed",
                      "tr ")
                  .unless("cygpath", "pwd -W")
                  .when(scripts -> scripts.reach().shellHas("claude/projects"))
                  .reports(
                      "a script builds Claude Code's name for the project's folder as on Unix",
                      "Take the folder of the event's transcript_path.")));

  private ShellRows() {}

  private static boolean isHook(Scripts scripts) {
    return scripts.subject().entry() instanceof Handler;
  }
}
