package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import winhooks.shell.Command;
import winhooks.shell.Script;
import winhooks.shell.Word;

final class MissingJq extends Rule {
  private static final List<String> REFUSED = List.of("--stream", "--seq", "-C", "-L");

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
    boolean beyondIt = hook.handler.isInAHurry();
    for (Call call : calls) {
      bare = bare == null && reach.guards().mayRun(call) && !hasAlternative(call) ? call : bare;
      for (Word word : call.invocation().arguments()) {
        beyondIt |= REFUSED.contains(word.leadingText());
      }
    }
    if (bare == null && !calls.isEmpty() && beyondIt) {
      // It works by its fallback, and the stand-in would be too slow, or refuse.
      return List.of();
    }
    List<Repair> repairs = new ArrayList<>(List.of(new Repair.JqStandIn()));
    repairs.addAll(Lookups.answerByName(hook, "jq"));
    return List.of(
        repairable("jq is not installed")
            .by(repairs)
            .at(bare == null ? null : bare.place())
            .remedy("Read the JSON with node -e, or fall back to that when command -v jq fails.")
            .precautionIf(calls.isEmpty() ? !reach.surelyUses("jq") : bare == null),
        found(Finding.Kind.ADVICE, "a stand-in runs in place of jq; the real one is faster")
            .paste(Tools.installCommand("jq")));
  }

  /** Whether it stands behind a test for jq that has a working other way. */
  private static boolean hasAlternative(Call call) {
    Script script = call.layer().script();
    for (Command.Condition test = call.command().condition(); test != null; test = test.outer()) {
      if (test.source(script).toLowerCase(Locale.ROOT).contains("jq")
          && worksOtherwise(call, test)) {
        return true;
      }
    }
    return false;
  }

  /** The other way is the opposite branch, or what follows when this one leaves. */
  private static boolean worksOtherwise(Call call, Command.Condition test) {
    boolean left = false;
    for (Command command : call.layer().script().commands()) {
      Command.Condition own = command.condition();
      while (own != null && (own.start() != test.start() || own.end() != test.end())) {
        own = own.outer();
      }
      boolean leaves = command.name().equals("exit") || command.name().equals("return");
      boolean otherWay =
          own == null
              ? left && Objects.equals(command.function(), call.command().function())
              : own.fails() != test.fails();
      if (otherWay
          && !leaves
          && !List.of("", "echo", "printf", ":", "true", "jq").contains(command.name())) {
        return true;
      }
      left |= leaves && own != null && own.fails() == test.fails();
    }
    return false;
  }
}
