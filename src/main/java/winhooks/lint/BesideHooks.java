package winhooks.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.OwnServers;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Start;
import winhooks.patch.EntryPlan;
import winhooks.patch.ReportOnly;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Quoting;
import winhooks.text.Secrets;

/** What is said about a command that is never patched. */
final class BesideHooks {
  private BesideHooks() {}

  /**
   * For a skill's script, an inline command, a monitor, a helper, or a server of the user or
   * project.
   */
  static EntryPlan report(Diagnosis diagnosis) {
    Entry entry = diagnosis.subject().entry();
    Declaration file = diagnosis.subject().declaration();
    if (entry instanceof Server server) {
      return ownServer(file, server, diagnosis);
    }
    boolean inToolCall = entry instanceof Task task && task.kind().runsInToolCall();
    List<Finding> found = new ArrayList<>();
    boolean broken = false;
    for (Finding finding : diagnosis.findings()) {
      // In a tool call, the plugin's folder is quoted in its Markdown or by the mod.
      boolean rewrites =
          finding.rule().editsPortably()
              && (!finding.rule().equals(Rules.UNQUOTED_PATH)
                  || !withBareFolder(diagnosis.subject().script().text())
                      .equals(withBareFolder(entry.launch().command())));
      if (finding.presumesWrapper()
          || (finding.kind() == Finding.Kind.REPAIRABLE && inToolCall && !rewrites)) {
        // The session sees to it.
        continue;
      }
      // A skill is used on demand, and may well tell the user what to install first.
      found.add(
          inToolCall && finding.needsUser() && Rules.isAboutAProgram(finding)
              ? finding.asAdvice()
              : finding);
      broken |= finding.kind() == Finding.Kind.REPAIRABLE;
    }
    if (broken) {
      found.add(
          Rules.UNPATCHABLE_HOOK
              .needsUser(
                  "a broken command stands in a skill, monitor or helper, which win-hooks does not"
                      + " edit")
              .at(file.place(entry))
              .askAuthor(
                  diagnosis.portable().equals(entry.launch().command())
                      ? "/win-hooks:explain has the repair for each rule."
                      : "Write " + Secrets.mask(diagnosis.portable()))
              .paste(inToolCall ? null : ReportOnly.installCommand(diagnosis)));
    }
    return ReportOnly.plan(diagnosis, found, null);
  }

  private static EntryPlan ownServer(Declaration file, Server server, Diagnosis diagnosis) {
    List<Finding> found = new ArrayList<>(diagnosis.findings());
    found.removeIf(
        finding ->
            finding.presumesWrapper()
                || (finding.kind() == Finding.Kind.REPAIRABLE && !finding.rule().stopsAServer()));
    if (found.stream().anyMatch(finding -> finding.kind() == Finding.Kind.REPAIRABLE)) {
      found.add(
          Rules.UNPATCHABLE_HOOK
              .needsUser("a server of yours or of the project cannot start: " + server.name())
              .at(file.place(server))
              .remedy(
                  "The command below declares it anew, for you alone. Fill in any value that it"
                      + " leaves out.")
              .paste(addCommand(server, diagnosis.start())));
    }
    return ReportOnly.plan(diagnosis, found, null);
  }

  /** The local scope wins over the other two, and lies in no file of the project. */
  private static @Nullable String addCommand(Server server, @Nullable Start start) {
    Route route = start == null ? null : start.route();
    List<String> words =
        new ArrayList<>(List.of("claude", "mcp", "add", server.name(), "--scope", "local"));
    server.variableNames().forEach(name -> words.addAll(List.of("--env", name + "=VALUE")));
    words.add("--");
    int program = words.size();
    if (route instanceof Route.Direct direct) {
      words.add(direct.program().replace('\\', '/'));
      words.addAll(direct.options());
      words.addAll(direct.arguments());
    } else if (route instanceof Route.ThroughBash bash && !bash.arguments().isEmpty()) {
      words.add(Spelling.mixed(bash.program()));
      boolean namesAShell = List.of("bash", "sh").contains(bash.arguments().get(0));
      if (!namesAShell) {
        words.addAll(List.of("-c", "exec \"$0\" \"$@\""));
      }
      words.addAll(bash.arguments().subList(namesAShell ? 1 : 0, bash.arguments().size()));
    } else {
      return null;
    }
    String add =
        Stream.concat(
                words.subList(0, program).stream(),
                Secrets.mask(words.subList(program, words.size())).stream())
            .map(Quoting::word)
            .collect(Collectors.joining(" "));
    return server.launch().place().startsWith(OwnServers.LOCAL)
        ? "claude mcp remove " + Quoting.word(server.name()) + " --scope local; " + add
        : add;
  }

  private static String withBareFolder(String command) {
    return command.replaceAll("\"(\\$\\{CLAUDE_(?:PLUGIN_ROOT|SKILL_DIR)})\"", "$1");
  }
}
