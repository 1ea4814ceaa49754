package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.files.Transaction;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.rules.command.BackslashPath;
import winhooks.rules.command.BatchFile;
import winhooks.rules.command.CmdSwitch;
import winhooks.rules.command.ExecForm;
import winhooks.rules.command.InterpreterPath;
import winhooks.rules.command.MissingFile;
import winhooks.rules.command.NulRedirect;
import winhooks.rules.command.PowerShellMatcher;
import winhooks.rules.command.ShellScript;
import winhooks.rules.command.SingleQuotedPath;
import winhooks.rules.command.TextSymlink;
import winhooks.rules.command.UnquotedPath;
import winhooks.rules.program.ForeignBinary;
import winhooks.rules.program.LineEndings;
import winhooks.rules.program.MissingBinary;
import winhooks.rules.program.MissingJq;
import winhooks.rules.program.MissingRuntime;
import winhooks.rules.program.MissingTool;
import winhooks.rules.program.PythonAlias;
import winhooks.rules.program.ToolOffPath;
import winhooks.rules.program.UnixTool;
import winhooks.rules.script.DevStderr;
import winhooks.rules.script.DevStdin;
import winhooks.rules.script.DriveColon;
import winhooks.rules.script.EmptyLocale;
import winhooks.rules.script.EventPaths;
import winhooks.rules.script.MacOption;
import winhooks.rules.script.ModuleUrl;
import winhooks.rules.script.NativeCall;
import winhooks.rules.script.NodeStdin;
import winhooks.rules.script.ParentPid;
import winhooks.rules.script.PosixPath;
import winhooks.rules.script.ProjectFolderName;
import winhooks.rules.script.PythonUnixCall;
import winhooks.rules.script.PythonUtf8;
import winhooks.rules.script.ScriptLayer;
import winhooks.rules.script.ShellSyntax;
import winhooks.rules.script.SlashArgument;
import winhooks.rules.script.SymlinkCopy;
import winhooks.rules.script.UnixModule;
import winhooks.rules.script.UnixOnlyCall;
import winhooks.rules.script.UnreadScript;
import winhooks.rules.script.UnsetUser;
import winhooks.rules.script.VenvLayout;
import winhooks.shell.syntax.Quoting;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Limits;
import winhooks.text.Place;
import winhooks.text.Secrets;

/** Every rule. The ids are public: they never change and are never reused. */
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
              .withSymptom("A plugin's hooks are not repaired.")
              .withCause(
                  "Reading its scripts took more than "
                      + Limits.SECONDS_PER_PLUGIN
                      + " seconds, so win-hooks went on to the next plugin.")
              .withRepair(
                  "The next start tries again. On a busy machine, run fix --plugin with its name"
                      + " later."));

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

  /** In the order in which they run. Those that edit come first, so the others see the result. */
  public static final List<Rule> FOR_COMMANDS =
      List.of(
          new SingleQuotedPath(),
          BACKSLASH_PATH,
          new UnquotedPath(),
          new NulRedirect(),
          new CmdSwitch(),
          TEXT_SYMLINK,
          new InterpreterPath(),
          new PythonAlias(),
          new PythonUtf8(),
          JQ,
          new UnixTool(),
          new ToolOffPath(),
          MISSING_BINARY,
          new MissingRuntime(),
          new MissingTool(),
          new EventPaths(),
          new LineEndings(),
          new PosixPath(),
          new VenvLayout(),
          new NativeCall(),
          new ShellSyntax(),
          new UnixModule(),
          new PythonUnixCall(),
          new NodeStdin(),
          new ModuleUrl(),
          new ScriptLayer(),
          new EmptyLocale(),
          new SlashArgument(),
          new DriveColon(),
          new DevStdin(),
          new DevStderr(),
          new ParentPid(),
          new SymlinkCopy(),
          new ProjectFolderName(),
          new MacOption(),
          new UnsetUser(),
          new UnixOnlyCall(),
          new ForeignBinary(),
          new MissingFile(),
          new UnreadScript(),
          new BatchFile(),
          POWERSHELL_MATCHER);

  /** These run last. Their edits serve only the wrapper, and are nothing for an author to copy. */
  public static final List<Rule> FOR_DISPATCH = List.of(new ShellScript(), new ExecForm());

  private Rules() {}

  public static List<Rule> all() {
    List<Rule> all = new ArrayList<>(FOR_COMMANDS);
    all.addAll(FOR_DISPATCH);
    all.addAll(
        List.of(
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

  /** Whether it only says that a program is not installed, and Windows has that program. */
  public static boolean isAboutAProgram(Finding finding) {
    return finding.kind() != Finding.Kind.REPAIRABLE
        && List.of("missing-binary", "missing-runtime", "missing-tool")
            .contains(finding.rule().id())
        && !KnownPrograms.isUnixOnly(finding.reason().split(" ", 2)[0]);
  }

  public static Finding tooSlow(Plugin plugin) {
    return TIME_LIMIT
        .needsUser(
            "it was not checked, because reading it took more than "
                + Limits.SECONDS_PER_PLUGIN
                + " seconds")
        .paste("/win-hooks:fix --plugin " + Quoting.word(plugin.id()));
  }

  /** Null when no rule has this id. */
  public static @Nullable Rule named(String id) {
    return all().stream().filter(rule -> rule.id().equals(id)).findFirst().orElse(null);
  }

  /**
   * Whether its repair changes more of a declaration than a command, so that no redirect can apply
   * it.
   */
  public static boolean takesAReload(Finding finding) {
    return finding.kind() == Finding.Kind.REPAIRABLE
        && List.of(DECLARATION_ENCODING, GIT_BASH, POWERSHELL_MATCHER).contains(finding.rule());
  }
}
