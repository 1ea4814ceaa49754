package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import winhooks.shell.Command;
import winhooks.shell.Script;

final class MissingJq extends Rule {
  MissingJq() {
    super(
        "jq",
        "\"jq: command not found\", or a hook that switches itself off without a word.",
        "Neither Windows nor Git Bash has jq.",
        "A stand-in on Java goes on that hook's PATH. It hands over to a native jq, which is"
            + " faster, as soon as there is one.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Reach reach = hook.reach();
    if (!reach.mayUse("jq")
        || !hook.machine.tool("jq").isMissing()
        || !hook.machine.canStandInForJq()) {
      return List.of();
    }
    List<Call> calls = reach.callsOf("jq");
    Call bare = null;
    for (Call call : calls) {
      bare = bare == null && !hasAlternative(call) ? call : bare;
    }
    if (bare == null && !calls.isEmpty() && hook.handler.isInAHurry()) {
      // It works by its fallback, and the stand-in's start-up could make it run out of time.
      return List.of();
    }
    List<Repair> repairs = new ArrayList<>(List.of(new Repair.JqStandIn()));
    repairs.addAll(Lookups.answerByName(hook, "jq"));
    return List.of(
        repairable("jq is not installed")
            .by(repairs)
            .at(bare == null ? null : bare.place())
            .remedy("Read the JSON with node -e, or fall back to that when command -v jq fails.")
            .precautionIf(bare == null),
        found(Finding.Kind.ADVICE, "a stand-in runs in place of jq; the real one is faster")
            .paste(Tools.installCommand("jq")));
  }

  /** Whether it stands in an {@code if} that asks for jq and has a working other branch. */
  private static boolean hasAlternative(Call call) {
    Script script = call.layer().script();
    for (Command.Condition test = call.command().condition(); test != null; test = test.outer()) {
      if (script.text().substring(test.start(), test.end()).toLowerCase(Locale.ROOT).contains("jq")
          && worksOtherwise(script, test)) {
        return true;
      }
    }
    return false;
  }

  private static boolean worksOtherwise(Script script, Command.Condition test) {
    boolean usesJq = false;
    for (Command command : script.commands()) {
      Command.Condition own = command.condition();
      if (own != null && own.start() == test.start() && own.end() == test.end()) {
        usesJq |= command.name().equals("jq");
        String between = script.text().substring(test.end(), Math.max(test.end(), command.start()));
        boolean otherBranch = between.contains("else") || between.contains("elif");
        if (usesJq
            && otherBranch
            && !List.of("exit", "return", "echo", "printf", ":").contains(command.name())) {
          return true;
        }
      }
    }
    return false;
  }
}
