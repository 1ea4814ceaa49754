package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.machine.Disk;
import winhooks.machine.Machine;
import winhooks.text.Edit;
import winhooks.text.Limits;

/** Runs the rules over the hooks of one plugin. Each rule sees the edits of those before it. */
public final class Classifier {
  /** The function that {@code patch/run-batch.sh} defines. */
  public static final String RUN_BATCH = "win_hooks_batch";

  private static final int PASSES = Limits.NESTED_SHELLS + 2;

  private final Machine machine;
  private final ScriptFiles files;

  public Classifier(Plugin plugin, Machine machine, Disk disk, Path project) {
    this.machine = machine;
    this.files = new ScriptFiles(plugin, project, disk);
  }

  public Diagnosis classify(Handler handler, Declaration declaration) {
    String text = handler.isExecForm() ? ExecLine.of(handler) : handler.command();
    Hook original = new Hook(handler, declaration, machine, files, text);
    if (handler.wantsPowerShell()) {
      return untouched(
          original, Rules.POWERSHELL_HOOK.found(Finding.Kind.COMPATIBLE, "it asks for PowerShell"));
    }
    Map<String, Finding> findings = new LinkedHashMap<>();
    Hook hook = original;
    if (original.script.problem() != null) {
      hook =
          text.length() > Limits.COMMAND_CHARS
              ? hook
              : hook.with(BackslashPath.quoteDrivePaths(text));
      if (hook.script.problem() != null) {
        return untouched(
            original,
            Obstacles.unparsed("the command was not understood: " + original.script.problem()));
      }
      findings.put(Rules.BACKSLASH_PATH.takenApart().cause(), Rules.BACKSLASH_PATH.takenApart());
    }
    Hook beforeDispatch = hook;
    for (Rule rule : Rules.FOR_COMMANDS) {
      boolean dispatches = rule instanceof ShellScript || rule instanceof ExecForm;
      hook = run(rule, hook, findings);
      beforeDispatch = dispatches ? beforeDispatch : hook;
    }
    return conclude(original, hook, beforeDispatch, new ArrayList<>(findings.values()));
  }

  /** An edit can bring out another fault of the same kind, one shell further in. */
  private static Hook run(Rule rule, Hook start, Map<String, Finding> findings) {
    Hook hook = start;
    for (int pass = 0; pass < PASSES; pass++) {
      Map<Integer, Edit> edits = new HashMap<>();
      for (Finding finding : rule.inspect(hook)) {
        findings.put(finding.cause(), merge(findings.get(finding.cause()), finding));
        for (Repair repair : finding.repairs()) {
          if (repair instanceof Repair.Rewrite rewrite) {
            edits.putIfAbsent(rewrite.edit().start(), rewrite.edit());
          }
        }
      }
      if (edits.isEmpty()) {
        break;
      }
      hook = hook.with(Edit.apply(hook.script.text(), new ArrayList<>(edits.values())));
    }
    return hook;
  }

  private static Finding merge(@Nullable Finding first, Finding next) {
    if (first == null) {
      return next;
    }
    List<Repair> repairs = new ArrayList<>(first.repairs());
    repairs.addAll(next.repairs());
    return first.by(repairs);
  }

  private Diagnosis conclude(
      Hook original, Hook edited, Hook beforeDispatch, List<Finding> findings) {
    List<Repair> repairs = new ArrayList<>();
    boolean judged = false;
    boolean necessary = false;
    for (Finding finding : findings) {
      repairs.addAll(finding.repairs());
      judged |= finding.kind() != Finding.Kind.ADVICE;
      necessary |= !finding.repairs().isEmpty() && !finding.precaution();
    }
    if (!judged) {
      findings.add(0, Rules.portable());
    }
    String portable = Portable.rewrite(beforeDispatch, findings);
    for (Repair repair : repairs) {
      if (repair instanceof Repair.LeaveAlone) {
        return new Diagnosis(original.script, portable, findings, List.of(), true);
      }
    }
    Finding obstacle = repairs.isEmpty() ? null : Obstacles.of(original, edited);
    if (obstacle != null) {
      findings.add(
          necessary || obstacle.rule().equals(Rules.GIT_BASH)
              ? obstacle
              : obstacle.rule().found(Finding.Kind.ADVICE, obstacle.reason()));
      return new Diagnosis(original.script, portable, findings, List.of(), true);
    }
    // The user's own hooks are changed only where they are broken.
    if (repairs.isEmpty() || (files.plugin.origin().isSettings() && !necessary)) {
      boolean unwrappable =
          original.handler.isExecForm() || Obstacles.of(original, original) != null;
      return new Diagnosis(original.script, portable, findings, List.of(), unwrappable);
    }
    if (original.handler.isExecForm()) {
      repairs.addAll(ExecSetup.of(edited));
    }
    return new Diagnosis(edited.script, portable, findings, repairs, false);
  }

  private static Diagnosis untouched(Hook hook, Finding finding) {
    return new Diagnosis(hook.script, hook.script.text(), List.of(finding), List.of(), true);
  }
}
