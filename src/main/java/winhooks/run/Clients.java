package winhooks.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.machine.Host;
import winhooks.text.BadFile;

/** Does what the user asks for Claude Code, and for Codex if that has plugins. */
public final class Clients {
  private final List<ManualRun> runs;

  /** One command for one client. */
  private interface Step<T> {
    T on(ManualRun run) throws BadFile;
  }

  public Clients(Host host, Profile claude, @Nullable Profile codex, Progress progress) {
    runs =
        Stream.of(claude, codex)
            .filter(Objects::nonNull)
            .map(profile -> new ManualRun(host, profile, progress))
            .toList();
  }

  /** A plugin that is named need only be installed in one of them. */
  private <T> T each(Step<T> step, BinaryOperator<T> join) throws BadFile {
    List<T> results = new ArrayList<>();
    UsageError refusal = null;
    for (ManualRun run : runs) {
      try {
        results.add(step.on(run));
      } catch (UsageError e) {
        refusal = e;
      }
    }
    if (results.isEmpty()) {
      throw Objects.requireNonNull(refusal);
    }
    return results.stream().reduce(join).orElseThrow();
  }

  public ManualRun.Status status(@Nullable String plugin) throws BadFile {
    return each(
        run -> run.status(plugin),
        (first, next) -> new ManualRun.Status(first.report().plus(next.report()), first.machine()));
  }

  public Report fix(Request request, boolean dryRun) throws BadFile {
    return each(run -> dryRun ? run.plan(request) : run.fix(request), Report::plus);
  }

  public Restoration restore(@Nullable String plugin, boolean dryRun) throws BadFile {
    return each(run -> dryRun ? run.planRestore(plugin) : run.restore(plugin), Restoration::plus);
  }

  public Restoration ignore(String plugin, @Nullable String rule, boolean undo) throws BadFile {
    return each(run -> run.ignore(plugin, rule, undo), Restoration::plus);
  }

  public List<Choices.Ignored> ignored() throws BadFile {
    return each(
        ManualRun::ignored,
        (first, next) -> Stream.concat(first.stream(), next.stream()).distinct().toList());
  }
}
