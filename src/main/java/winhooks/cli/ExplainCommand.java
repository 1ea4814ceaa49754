package winhooks.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.lint.Lint;
import winhooks.report.Explanations;
import winhooks.rules.Rule;
import winhooks.run.UsageError;

@Command(
    name = "explain",
    description = "Show a rule's symptom, cause and repair, or list the rules.")
final class ExplainCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(paramLabel = "RULE", arity = "0..1", description = "A rule's id.")
  private @Nullable String id;

  @Option(names = "--markdown", description = "Print the rules page of the docs.")
  private boolean markdown;

  @Override
  public Integer call() {
    List<Rule> rules =
        Lint.allRules().stream()
            .filter(rule -> id == null || rule.id().equalsIgnoreCase(id.replaceAll("[\\[\\]]", "")))
            .toList();
    if (rules.isEmpty()) {
      throw new UsageError(
          "There is no rule "
              + id
              + ". The rules are: "
              + Lint.allRules().stream().map(Rule::id).collect(Collectors.joining(", "))
              + ".");
    }
    if (app.json) {
      app.out.raw(Explanations.json(rules));
    } else if (markdown) {
      app.out.raw(Explanations.markdown(rules));
    } else if (id == null) {
      Explanations.list(app.out, rules);
    } else {
      Explanations.print(app.out, rules.get(0));
    }
    return 0;
  }
}
