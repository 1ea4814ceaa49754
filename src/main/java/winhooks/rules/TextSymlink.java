package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Layer;
import winhooks.shell.Quoting;
import winhooks.text.Edit;
import winhooks.text.Resource;

final class TextSymlink extends Rule {
  private static final String REASON = "a symbolic link was checked out as a text file";

  TextSymlink() {
    super(
        "text-symlink",
        "\"line 1: ../lib/common.sh: No such file or directory\", from a script of one line.",
        "Without Developer Mode, Git for Windows writes a symbolic link as a file that holds the"
            + " target's path.",
        "The hook runs the target, when that lies inside the plugin.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (Target target : hook.reach().targets) {
      ScriptFiles.Link link = target.link();
      if (link == null || isPerhapsData(target, link)) {
        continue;
      }
      ScriptFile real = target.file();
      Repair repair = real == null ? null : repair(hook, target, link, real);
      if (repair != null) {
        findings.add(
            repairable(REASON)
                .by(repair)
                .at(link.file().place(0))
                .remedy("Ship a copy, or a script that runs the target, in place of the link."));
      } else if (!target.call().otherPlatform()) {
        findings.add(beyondRepair(link.file()));
      }
    }
    for (ScriptFile link : hook.reach().importedLinks) {
      findings.add(beyondRepair(link));
    }
    return findings;
  }

  private Finding beyondRepair(ScriptFile link) {
    return needsUser(REASON + ", and cannot be followed from where it is used")
        .at(link.place(0))
        .remedy("Turn on Windows Developer Mode and Git's links, then install the plugin again.")
        .paste("git config --global core.symlinks true");
  }

  /** A data file may hold another file's name on purpose. */
  private static boolean isPerhapsData(Target target, ScriptFiles.Link link) {
    boolean script = ScriptFile.byExtension(target.path().toString()) != ScriptFile.Language.OTHER;
    boolean throughFolder = !link.file().path.equals(target.path());
    boolean leadsUp = link.file().text.startsWith("../") && target.file() != null;
    return target.use() == Target.Use.ARGUMENT && !script && !throughFolder && !leadsUp;
  }

  private static @Nullable Repair repair(
      Hook hook, Target target, ScriptFiles.Link link, ScriptFile real) {
    String word = hook.files.word(real.path);
    boolean shell = target.language() == ScriptFile.Language.SHELL;
    if (target.isEditable()) {
      Layer layer = target.call().layer();
      String keepingName = "-c " + Quoting.word(". " + word) + " ";
      Edit edit;
      if (shell && wantsLinkName(real) && target.use() == Target.Use.INTERPRETED) {
        edit = layer.prefix(target.word(), keepingName);
      } else if (shell && wantsLinkName(real) && target.use() == Target.Use.EXECUTED) {
        edit = layer.prefix(target.word(), "bash " + keepingName);
      } else {
        edit = layer.replace(target.word().start(), target.word().end(), word);
      }
      return edit == null ? null : new Repair.Rewrite(edit);
    }
    return link.file().path.equals(target.path())
        ? fromScript(hook, target, link, real)
        : throughFolder(hook, target);
  }

  /** Every library is then sourced inside a function, which none of them must notice. */
  private static @Nullable Repair throughFolder(Hook hook, Target target) {
    ScriptFile caller = target.call().file();
    boolean works =
        target.use() == Target.Use.SOURCED && caller != null && Preludes.reach(hook, caller);
    for (Target other : hook.reach().targets) {
      works &= other.use() != Target.Use.SOURCED || other.file() == null || !declares(other.file());
    }
    return works ? new Repair.Prelude(Resource.fragment("source-through-links")) : null;
  }

  /** Through a real link, {@code $0} is the link, unless the script resolves it. */
  private static boolean wantsLinkName(ScriptFile script) {
    String text = script.text;
    return (text.contains("$0") || text.contains("${0"))
        && !text.contains("BASH_SOURCE")
        && !text.contains("readlink")
        && !text.contains("realpath");
  }

  /** Scripts are never edited, so the shell that reads the link is taught what it means. */
  private static @Nullable Repair fromScript(
      Hook hook, Target target, ScriptFiles.Link link, ScriptFile real) {
    ScriptFile caller = target.call().file();
    String word = hook.files.word(real.path);
    if (target.use() == Target.Use.SOURCED) {
      // Inside a function, the library's own declarations would be local.
      boolean works =
          Quoting.isPlain(link.file().text)
              && caller != null
              && Preludes.reach(hook, caller)
              && !declares(real);
      return works
          ? new Repair.Prelude("function " + link.file().text + " { . " + word + "; }")
          : null;
    }
    boolean byBash =
        target.use() == Target.Use.INTERPRETED && target.call().invocation().name().equals("bash");
    String test = "[[ ! $0 -ef " + hook.files.word(link.file().path) + " ]] || ";
    return byBash ? new Repair.Prelude(test + "exec bash " + word + " \"$@\"") : null;
  }

  private static boolean declares(ScriptFile library) {
    for (Command command : library.layers().get(0).script().commands()) {
      if (command.function() == null && List.of("declare", "typeset").contains(command.name())) {
        return true;
      }
    }
    return false;
  }
}
