package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.files.Transaction;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.shell.Quoting;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Limits;
import winhooks.text.Place;
import winhooks.text.Secrets;

/** Every rule but those of lint. The ids are public: they never change and are never reused. */
public final class Rules {
  private static final Rule PORTABLE =
      new Rule(
          RuleText.named("portable")
              .withSymptom("None.")
              .withCause("No other rule finds a fault in the command or its scripts.")
              .withRepair("None is needed."));
  public static final Rule POWERSHELL_HOOK =
      new Rule(
          RuleText.named("powershell-hook")
              .withSymptom("None.")
              .withCause(
                  "The hook asks for PowerShell, or is written for it on a machine where PowerShell"
                      + " gets it.")
              .withRepair("None is needed."));
  public static final Rule UNPARSED_COMMAND =
      new Rule(
          RuleText.named("unparsed-command")
              .withSymptom(
                  "Perhaps \"syntax error near unexpected token\", which blocks the prompt or the"
                      + " tool call.")
              .withCause(
                  "The command is not valid bash, is past a limit, or would notice being moved into"
                      + " a wrapper.")
              .withRepair(
                  "It is left alone. If the hook fails, its author should move the command into a"
                      + " script."));
  public static final Rule GIT_BASH =
      new Rule(
          RuleText.named("git-bash")
              .withSymptom(
                  "\"The term 'bash' is not recognized\", or other PowerShell errors from hooks.")
              .withCause(
                  "Git Bash is absent, or lies where Claude Code does not look, so PowerShell gets"
                      + " every command.")
              .withRepair(
                  "Each hook is started through Git Bash by its full path. Without any bash, hooks"
                      + " that only run Python or Node are started directly, and the rest wait for"
                      + " Git for Windows."));
  private static final Rule DECLARATION_ENCODING =
      new Rule(
          RuleText.named("declaration-encoding")
              .withSymptom(
                  "None of the plugin's hooks runs. Perhaps \"JSON Parse error: Unrecognized"
                      + " token\".")
              .withCause(
                  "The file that declares them has a byte-order mark or is UTF-16, and Claude Code"
                      + " does not load it.")
              .withRepair("The file is saved as plain UTF-8."));
  public static final Rule UNPATCHABLE_HOOK =
      new Rule(
          RuleText.named("unpatchable-hook")
              .withSymptom("That of the other rule that is named with it.")
              .withCause(
                  "The command stands in a file that win-hooks does not edit, such as a skill or a"
                      + " project's settings, and no session can lead it to a wrapper.")
              .withRepair(
                  "Whoever owns the file should rewrite the command. For a server of yours or of"
                      + " the project, status gives a command to paste."));
  private static final Rule UNREADABLE_FILE =
      new Rule(
          RuleText.named("unreadable-file")
              .withSymptom("A plugin or its hooks do not load.")
              .withCause("A file is empty, cut off, wrongly shaped or past a limit.")
              .withRepair(
                  "Correct the line that is named, or reinstall the plugin. The file is not"
                      + " written."));
  private static final Rule TIME_LIMIT =
      new Rule(
          RuleText.named("time-limit")
              .withSymptom("A plugin's scripts are not fully checked.")
              .withCause(
                  "Reading them took more than "
                      + Limits.SECONDS_PER_PLUGIN
                      + " seconds. Its hooks are repaired all the same.")
              .withRepair("status --plugin with its name has no such limit."));

  public static final Rule ALLOWED_TOOLS =
      new Rule(
          RuleText.named("allowed-tools")
              .withSymptom(
                  "A slash command is refused, or its inline command fails, for a user whose name"
                      + " has a space.")
              .withCause(
                  "Claude Code puts the plugin's folder into Markdown as text. With a space in it,"
                      + " only a quoted path works, and only a rule in allowed-tools that has the"
                      + " same quotes permits it.")
              .withRepair(
                  "The path is quoted in inline commands and in allowed-tools alike. Nothing more"
                      + " is allowed than before."));

  public static final Rule SELF_TEST =
      new Rule(
          RuleText.named("self-test")
              .withSymptom("Hooks in one language are no longer mended.")
              .withCause(
                  "That language's layer failed its probe with the interpreter on this machine, so"
                      + " it is left out.")
              .withRepair(
                  "Run self-test, and put its output in a bug report. The layer comes back once its"
                      + " probe passes."));

  public static final Rule CODEX_APPROVAL =
      new Rule(
          RuleText.named("codex-approval")
              .withSymptom(
                  "Under Codex, a plugin's hooks do not run, or say \"plugin contents changed\".")
              .withCause(
                  "Codex's approval covers all of a plugin's files, so any patch turns all of its"
                      + " hooks off.")
              .withRepair(
                  "Restart Codex, and approve the hooks in /hooks. A plugin with a working,"
                      + " approved hook is patched only by fix --plugin with its name."));

  public static final Rule COMMAND_WINDOWS =
      new Rule(
          RuleText.named("command-windows")
              .withSymptom(
                  "Under Codex, a hook fails with a PowerShell error, or prints its own path and"
                      + " succeeds.")
              .withCause("On Windows, Codex gives a hook without commandWindows to PowerShell.")
              .withRepair("fix adds a commandWindows that starts the wrapper with Git Bash."));

  private static final Rule WRITE_FAILED =
      new Rule(
          RuleText.named("write-failed")
              .withSymptom("The hooks go on failing after a repair.")
              .withCause(
                  "The disk is full, the plugin is read-only, or another program holds a file"
                      + " open.")
              .withRepair("Remove the cause and run fix. The plugin is left as it was."));
  public static final Rule SOURCE_FOLDER =
      new Rule(
          RuleText.named("source-folder")
              .withSymptom("A broken plugin is reported but not repaired.")
              .withCause(
                  "It runs in place from someone's source folder, where a patch could end up in a"
                      + " commit.")
              .withRepair("Run fix --plugin with its name, or use check to mend the source."));
  public static final Rule HELD =
      new Rule(
          RuleText.named("held")
              .withSymptom("A broken plugin is not repaired at the start.")
              .withCause("Its patches were undone with restore, so automatic runs leave it alone.")
              .withRepair("Run fix."));

  public static final Rule OWN_SETTINGS =
      new Rule(
          RuleText.named("own-settings")
              .withSymptom("A hook or status line of your own is reported but not repaired.")
              .withCause(
                  "Automatic runs never edit settings, and here no session can lead the command to"
                      + " a wrapper.")
              .withRepair("Run fix --settings. It keeps a backup, and restore undoes it."));
  public static final Rule SEEN_FAILING =
      new Rule(
          RuleText.named("seen-failing")
              .withSymptom("\"hook error\" in a session, or nothing at all.")
              .withCause(
                  "Claude Code has logged that the hook failed, since the hook and its scripts last"
                      + " changed.")
              .withRepair(
                  "The line of stderr that status shows names the cause. Tell the plugin's author"
                      + " if nothing is missing on this machine."));
  public static final Rule NO_MOD =
      new Rule(
          RuleText.named("no-mod")
              .withSymptom(
                  "Hooks in settings, skills and marketplace entries are not repaired, and a new"
                      + " plugin works only after a reload.")
              .withCause(
                  "The mod of win-hooks did not run at the last start. Claude Code is older than"
                      + " 2.1.287, or managed settings, a Team or Enterprise login or a policy stop"
                      + " mods.")
              .withRepair(
                  "Update Claude Code, or ask your administrator. Plugins' own hooks and servers"
                      + " are repaired all the same."));
  public static final Rule DAMAGED_STATE =
      new Rule(
          RuleText.named("damaged-state")
              .withSymptom("A plugin that you had restored is patched again.")
              .withCause("The file in which an earlier release kept that choice is damaged.")
              .withRepair("Run restore or ignore for that plugin once more."));

  public static final Rule MISSING_BINARY = new MissingBinary();
  public static final BackslashPath BACKSLASH_PATH = new BackslashPath();
  public static final Rule POWERSHELL_MATCHER = new PowerShellMatcher();
  public static final TextSymlink TEXT_SYMLINK = new TextSymlink();
  public static final Rule JQ = new MissingJq();
  public static final Rule OTHER_SHELL = new OtherShell();
  public static final Rule SCRIPT_LAYER = new ScriptLayer();
  public static final Rule UNQUOTED_PATH = new UnquotedPath();
  public static final Rule PYTHON_ALIAS = new PythonAlias();
  public static final PythonUtf8 PYTHON_UTF8 = new PythonUtf8();

  /** These edit the command, and come first so that the others see the result. */
  private static final List<Rule> EDITING =
      List.of(
          new SingleQuotedPath(),
          BACKSLASH_PATH,
          UNQUOTED_PATH,
          new NulRedirect(),
          new CmdSwitch());

  /** These judge what is started. Lint runs them once more, on the calls inside scripts. */
  public static final List<Rule> FOR_CALLS =
      List.of(
          TEXT_SYMLINK,
          new InterpreterPath(),
          PYTHON_ALIAS,
          JQ,
          new UnixTool(),
          new ToolOffPath(),
          MISSING_BINARY,
          new MissingRuntime(),
          new MissingTool(),
          new ForeignBinary(),
          new MissingFile());

  /** In the order in which they run. */
  public static final List<Rule> FOR_COMMANDS =
      Stream.of(
              EDITING,
              FOR_CALLS,
              List.of(PYTHON_UTF8, SCRIPT_LAYER, new BatchFile(), POWERSHELL_MATCHER))
          .<Rule>flatMap(List::stream)
          .toList();

  /** These run last. Their edits serve only the wrapper, and are nothing for an author to copy. */
  public static final List<Rule> FOR_DISPATCH = List.of(new ShellScript(), new ExecForm());

  private Rules() {}

  public static List<Rule> all() {
    List<Rule> all = new ArrayList<>(FOR_COMMANDS);
    all.addAll(FOR_DISPATCH);
    all.addAll(
        List.of(
            OTHER_SHELL,
            ALLOWED_TOOLS,
            SELF_TEST,
            CODEX_APPROVAL,
            COMMAND_WINDOWS,
            SEEN_FAILING,
            DECLARATION_ENCODING,
            GIT_BASH,
            UNPATCHABLE_HOOK,
            UNPARSED_COMMAND,
            UNREADABLE_FILE,
            TIME_LIMIT,
            WRITE_FAILED,
            SOURCE_FOLDER,
            OWN_SETTINGS,
            HELD,
            NO_MOD,
            DAMAGED_STATE,
            POWERSHELL_HOOK,
            PORTABLE));
    return all;
  }

  public static Finding portable() {
    return PORTABLE.found(Finding.Kind.COMPATIBLE, "nothing in it needs a repair");
  }

  public static Finding encoding(Encoding encoding) {
    return DECLARATION_ENCODING.repairable(
        "Claude Code does not load hooks from " + encoding.label());
  }

  public static Finding unreadable(BadFile problem) {
    return UNREADABLE_FILE
        .found(
            Finding.Kind.NEEDS_USER,
            problem.file().getFileName() + " " + Secrets.mask(problem.problem()))
        .remedy("Correct the file, or update or reinstall what it belongs to.")
        .at(new Place(problem.file(), problem.position()));
  }

  /** Null when Claude Code finds a bash. */
  public static @Nullable Finding gitBash(Machine machine) {
    Path program = machine.bash().program();
    if (program == null) {
      return GIT_BASH
          .found(Finding.Kind.NEEDS_USER, "Git Bash is not installed")
          .paste(KnownPrograms.installCommand("git"));
    }
    return machine.bash().foundByClaude()
        ? null
        : GIT_BASH
            .found(Finding.Kind.ADVICE, "Git Bash is installed where Claude Code does not look")
            .paste("setx CLAUDE_CODE_GIT_BASH_PATH \"" + program + "\"");
  }

  public static Finding writeFailed(Transaction.Failure failure) {
    return WRITE_FAILED
        .needsUser(
            failure.file().getFileName()
                + " could not be written ("
                + failure.cause().replace(": ", ", ")
                + ")")
        .at(Place.startOf(failure.file()))
        .remedy("Nothing in it was changed. Remove the cause, and run the command again.");
  }

  public static Finding ownSettings() {
    return OWN_SETTINGS
        .needsUser("your own hooks are repaired only when you ask")
        .paste("/win-hooks:fix --settings");
  }

  /** Whether it only says that a program is not installed, and a user can install that. */
  public static boolean isAboutAProgram(Finding finding) {
    return finding.rule().isAboutAProgram() && !finding.forAuthor();
  }

  public static Finding tooSlow(Plugin plugin) {
    return TIME_LIMIT
        .advice(
            "too large to check fully in "
                + Limits.SECONDS_PER_PLUGIN
                + " seconds; its hooks are still repaired")
        .paste("/win-hooks:status --plugin " + Quoting.word(plugin.id()));
  }

  /**
   * Whether its repair changes more of a declaration than a command, so that no redirect can apply
   * it.
   */
  public static boolean takesAReload(Finding finding) {
    return finding.kind() == Finding.Kind.REPAIRABLE
        && List.of(DECLARATION_ENCODING, GIT_BASH, POWERSHELL_MATCHER, ALLOWED_TOOLS)
            .contains(finding.rule());
  }
}
