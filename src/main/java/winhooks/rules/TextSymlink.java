package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.ScriptFiles;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.shell.Command;
import winhooks.shell.Quoting;
import winhooks.shell.ShellLevel;
import winhooks.text.Edit;

public final class TextSymlink extends Rule {
  private static final String REASON = "a symbolic link was checked out as a text file";

  public TextSymlink() {
    super(
        RuleText.named("text-symlink")
            .withSymptom(
                "\"line 1: ../lib/common.sh: No such file or directory\", from a script of one"
                    + " line.")
            .withCause(
                "Without Developer Mode, Git for Windows writes a symbolic link as a file that"
                    + " holds the target's path.")
            .withRepair("The hook runs the target, when that lies inside the plugin."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Target target : subject.reach().targets()) {
      ScriptFiles.Link link = target.link();
      if (link == null || isPerhapsData(target, link)) {
        continue;
      }
      ScriptFile real = target.file();
      Finding repaired = real == null ? null : repair(subject, target, link, real);
      if (repaired != null) {
        findings.add(
            repaired
                .at(link.file().place(0))
                .remedy("Ship a copy, or a script that runs the target, in place of the link."));
      } else if (!target.call().otherPlatform()) {
        findings.add(beyondRepair(link.file()));
      }
    }
    return findings;
  }

  public Finding beyondRepair(ScriptFile link) {
    return needsRealLinks(REASON + ", and cannot be followed from where it is used")
        .at(link.place(0));
  }

  /** For a skill's folder, whose target can be loaded in its place or not. */
  public Finding ofSkill(boolean canBeLoaded) {
    String reason = "a skill's folder is a symbolic link that was checked out as a text file";
    return canBeLoaded
        ? repairable(reason)
        : needsRealLinks(reason + ", and its target cannot be loaded");
  }

  private Finding needsRealLinks(String reason) {
    return needsUser(reason)
        .remedy("Turn on Windows Developer Mode and Git's links, then install the plugin again.")
        .paste("git config --global core.symlinks true");
  }

  /** A data file may hold another file's name on purpose. */
  private static boolean isPerhapsData(Target target, ScriptFiles.Link link) {
    boolean script = Language.byExtension(target.path().toString()) != Language.OTHER;
    boolean throughFolder = !link.file().path().equals(target.path());
    boolean leadsUp = link.file().text().startsWith("../") && target.file() != null;
    return target.use() == Target.Use.ARGUMENT && !script && !throughFolder && !leadsUp;
  }

  private @Nullable Finding repair(
      Subject subject, Target target, ScriptFiles.Link link, ScriptFile real) {
    String word = subject.files().word(real.path());
    boolean shell = target.language() == Language.SHELL;
    if (target.isEditable()) {
      ShellLevel level = target.call().level();
      String keepingName = "-c " + Quoting.word(". " + word) + " ";
      Edit edit;
      if (shell && wantsLinkName(real) && target.use() == Target.Use.INTERPRETED) {
        edit = level.prefix(target.word(), keepingName);
      } else if (shell && wantsLinkName(real) && target.use() == Target.Use.EXECUTED) {
        edit = level.prefix(target.word(), "bash " + keepingName);
      } else {
        edit = level.replace(target.word().start(), target.word().end(), word);
      }
      return edit == null ? null : repairable(REASON).by(new Repair.Rewrite(edit));
    }
    return link.file().path().equals(target.path())
        ? fromScript(target, link, real)
        : throughFolder(subject, target);
  }

  /** The mend sources every library inside a function, where {@code declare} would make locals. */
  private @Nullable Finding throughFolder(Subject subject, Target target) {
    boolean works = target.use() == Target.Use.SOURCED;
    for (Target other : subject.reach().targets()) {
      works &= other.use() != Target.Use.SOURCED || other.file() == null || !declares(other.file());
    }
    return works ? repairable(REASON).wrapped() : null;
  }

  /** Through a real link, {@code $0} is the link, unless the script resolves it. */
  private static boolean wantsLinkName(ScriptFile script) {
    String text = script.text();
    return (text.contains("$0") || text.contains("${0"))
        && !text.contains("BASH_SOURCE")
        && !text.contains("readlink")
        && !text.contains("realpath");
  }

  /** Scripts are never edited, so the bash layer follows the link. */
  private @Nullable Finding fromScript(Target target, ScriptFiles.Link link, ScriptFile real) {
    boolean works =
        target.use() == Target.Use.SOURCED
            // Inside a function, the library's own declarations would be local.
            ? Quoting.isPlain(link.file().text()) && !declares(real)
            : target.use() == Target.Use.INTERPRETED
                && target.call().invocation().name().equals("bash");
    return works ? repairable(REASON).wrapped() : null;
  }

  private static boolean declares(ScriptFile library) {
    for (Command command : library.levels().get(0).script().commands()) {
      if (command.function() == null && List.of("declare", "typeset").contains(command.name())) {
        return true;
      }
    }
    return false;
  }
}
