package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.machine.Machine;
import winhooks.run.MachineFacts;
import winhooks.run.State;

/** The first part of {@code status}. */
final class MachineText {
  private static final int LABEL = 8;
  private static final int RUNS_SHOWN = 3;

  private MachineText() {}

  static void print(Terminal out, MachineFacts facts, boolean verbose) {
    out.heading("Machine");
    Path bash = facts.bash().program();
    if (bash == null) {
      out.marked(Terminal.Tone.BAD, "Git Bash", LABEL, "not installed");
    } else if (facts.bash().foundByClaude()) {
      out.marked(Terminal.Tone.GOOD, "Git Bash", LABEL, bash.toString());
    } else {
      out.marked(Terminal.Tone.BAD, "Git Bash", LABEL, bash + ", where Claude Code does not look");
    }
    Machine.Python python = facts.python();
    if (python == null) {
      out.marked(Terminal.Tone.QUIET, "Python", LABEL, "not installed");
    } else {
      String alias = facts.python3() ? "" : "; hooks get it as python3";
      out.marked(
          Terminal.Tone.GOOD, "Python", LABEL, python.version() + ", " + python.program() + alias);
    }
    tool(out, "Node", facts.node(), "not installed");
    tool(out, "jq", facts.jq(), "not installed; hooks get a stand-in");
    out.marked(Terminal.Tone.GOOD, "Java", LABEL, MachineFacts.javaVersion() + ", " + facts.java());
    runs(out, facts, verbose);
  }

  private static void tool(Terminal out, String name, Machine.Tool tool, String otherwise) {
    String where = tool.file() + (tool.onPath() ? "" : "; not on the PATH, so wrappers add it");
    out.marked(
        tool.isMissing() ? Terminal.Tone.QUIET : Terminal.Tone.GOOD,
        name,
        LABEL,
        tool.isMissing() ? otherwise : where);
  }

  private static void runs(Terminal out, MachineFacts facts, boolean verbose) {
    List<String> lines = new ArrayList<>();
    List<State.Run> runs = facts.runs();
    if (facts.lastQuietStart() > (runs.isEmpty() ? 0 : runs.get(runs.size() - 1).epochSeconds())) {
      lines.add(Words.ago(facts.lastQuietStart()) + ", start: nothing had changed");
    }
    for (int i = runs.size() - 1; i >= 0 && (verbose || lines.size() < RUNS_SHOWN); i--) {
      State.Run run = runs.get(i);
      lines.add(
          Words.ago(run.epochSeconds())
              + ", "
              + run.trigger()
              + ": changed "
              + Words.count(run.changed(), "plugin"));
    }
    if (lines.isEmpty()) {
      out.marked(
          Terminal.Tone.WARNING,
          "Last run",
          LABEL,
          "never; win-hooks runs when Claude Code starts with it enabled");
      return;
    }
    out.marked(Terminal.Tone.GOOD, "Last run", LABEL, lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      out.paragraph(9 + LABEL, line);
    }
  }
}
