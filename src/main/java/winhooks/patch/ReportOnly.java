package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.OwnServers;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.diagnosis.Diagnosis;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Rules;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.shell.syntax.Quoting;
import winhooks.text.Secrets;

/** What is said about a command that no wrapper reaches. */
record ReportOnly(Machine machine, boolean sessionRedirects) {
  /** Where a declaration stands, when that is a place that we never edit. */
  static @Nullable String owner(Plugin plugin, Declarations all, Declaration declaration) {
    return switch (declaration.kind()) {
      case SKILL -> "a skill's frontmatter";
      case COMMAND -> "the frontmatter of a slash command or agent";
      case MARKETPLACE -> "a marketplace entry";
      default ->
          plugin.origin() == Plugin.Origin.PROJECT_SETTINGS
              ? "the project's shared settings"
              : all.isOutside(declaration) ? "a file that is linked from somewhere else" : null;
    };
  }

  /** Only what Claude Code hands to bash can be led to a wrapper. */
  boolean canRedirect(Entry entry) {
    return sessionRedirects && !entry.launch().isExecForm();
  }

  /**
   * For a hook or server in a file that is not edited. Without an owner, that is the user's own
   * settings.
   */
  EntryPlan unreached(Declaration file, Entry entry, Diagnosis diagnosis, @Nullable String owner) {
    List<Finding> found = new ArrayList<>(diagnosis.findings());
    found.removeIf(Finding::presumesWrapper);
    if (found.stream().anyMatch(finding -> finding.kind() == Finding.Kind.REPAIRABLE)) {
      String what = entry instanceof Server ? "server" : "hook";
      found.add(
          owner == null
              ? Rules.ownSettings()
              : Rules.UNPATCHABLE_HOOK
                  .needsUser(
                      "a broken "
                          + what
                          + " stands in "
                          + owner
                          + ", which win-hooks does not edit")
                  .at(file.place(entry))
                  .remedy(remedy(entry, diagnosis))
                  .paste(installCommand(diagnosis)));
    }
    return plan(file, entry, diagnosis, found);
  }

  private String remedy(Entry entry, Diagnosis diagnosis) {
    String why =
        entry.launch().isExecForm()
            ? "It is started without a shell, so a session cannot repair it. "
            : machine.bash().foundByClaude()
                ? "A session repairs it once the mod of win-hooks runs, which takes Claude Code"
                    + " 2.1.287 and no policy against mods. "
                : "A session repairs it once Claude Code finds Git Bash. ";
    if (!(entry instanceof Server) && !diagnosis.portable().equals(entry.launch().command())) {
      return why + "Change its command to: " + Secrets.mask(diagnosis.portable());
    }
    List<String> faults =
        diagnosis.findings().stream()
            .filter(finding -> finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution())
            .map(Finding::headline)
            .distinct()
            .toList();
    return why + "What stops it: " + String.join("; ", faults) + ".";
  }

  private static @Nullable String installCommand(Diagnosis diagnosis) {
    boolean lacksJq =
        diagnosis.findings().stream()
            .anyMatch(finding -> finding.rule().equals(Rules.JQ) && !finding.presumesWrapper());
    return lacksJq ? KnownPrograms.installCommand("jq") : null;
  }

  /**
   * For a skill's script, an inline command, a monitor, a helper, or a server of the user or
   * project.
   */
  EntryPlan besideHooks(Declaration file, Entry entry, Diagnosis diagnosis) {
    if (entry instanceof Server server) {
      return ownServer(file, server, diagnosis);
    }
    boolean inToolCall = entry instanceof Task task && task.kind().runsInToolCall();
    List<Finding> found = new ArrayList<>();
    boolean broken = false;
    for (Finding finding : diagnosis.findings()) {
      boolean rewrites =
          finding.repairs().stream().anyMatch(this::needsAnEdit) && finding.rule().editsPortably();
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
              .paste(inToolCall ? null : installCommand(diagnosis)));
    }
    return plan(file, entry, diagnosis, found);
  }

  /** In the Bash tool, the session itself quotes the plugin's folder. */
  private boolean needsAnEdit(Repair repair) {
    return repair instanceof Repair.Rewrite rewrite
        && !(machine.bash().foundByClaude()
            && rewrite.edit().replacement().equals("\"${CLAUDE_PLUGIN_ROOT}\""));
  }

  private EntryPlan ownServer(Declaration file, Server server, Diagnosis diagnosis) {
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
              .paste(addCommand(server, diagnosis.route())));
    }
    return plan(file, server, diagnosis, found);
  }

  /** The local scope wins over the other two, and lies in no file of the project. */
  private @Nullable String addCommand(Server server, @Nullable Route route) {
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

  private static EntryPlan plan(
      Declaration file, Entry entry, Diagnosis diagnosis, List<Finding> found) {
    List<Path> files = new ArrayList<>(diagnosis.files());
    files.add(file.path());
    return new EntryPlan(
        file.place(entry),
        entry,
        entry.launch(),
        found,
        null,
        EntryPlan.Work.NONE,
        files,
        diagnosis.isGuard());
  }
}
