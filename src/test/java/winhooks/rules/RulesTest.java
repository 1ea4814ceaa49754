package winhooks.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** Each row is a command on a stock Windows machine, and the rules that must name it. */
class RulesTest {
  private final WindowsBox box = new WindowsBox();

  private static String spell(String text) {
    return text.replace("@R", "${CLAUDE_PLUGIN_ROOT}").replace('¶', '\n');
  }

  /** Without the two that name no fault. */
  private List<String> faults() {
    return box.rules().stream()
        .filter(rule -> !List.of("portable", "script-layer").contains(rule))
        .toList();
  }

  private static String[] named(String rules) {
    return rules.equals("none") ? new String[0] : rules.split(" ");
  }

  private Path install(Object handler, String... more) {
    List<String> files =
        new ArrayList<>(
            List.of(
                "test/starts.js",
                "require('child_process').spawn('python3')",
                "a.js",
                "",
                "a.py",
                "",
                "a.sh",
                "true\n",
                "a.cmd",
                "@echo off\n",
                "tool",
                "#!/usr/bin/env python3\n"));
    files.addAll(List.of(more));
    return box.plugin("p", handler, files.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          node "@R/a.js" => none
          echo 'run python3 a.sh with jq' => none
          echo python3 jq => none
          node "@R/a.js" --config x.sh => none
          grep -q '@R/x' file => none
          D=@R; [[ -d @R ]] && export E=@R => none
          node -e 'console.log("a\\tb")' => none
          grep a\\.b ./file => none
          bash -c "node '@R/a.js'" => none
          cmd //c dir => none
          node "@R/a.js" ./a\\.b => none
          [[ -f "@R/gone.js" ]] || exit 0; node "@R/gone.js" => none
          cd "@R"; (cd hooks; true); node a.js => none
          cd "@R" && node gone.js => missing-file
          node "@R/test/starts.js" => python3-alias native-call
          "@R/a.cmd" start => batch-file
          "@R/a.sh" => shell-script
          timeout 5 sh -e "@R/a.sh" => shell-script
          python "@R/a.py" => none
          python -X utf8 "@R/a.py" => none
          PYTHONUTF8=1 python "@R/a.py" => none
          env A=1 python3 "@R/a.py" => python3-alias
          "@R/tool" => python3-alias
          ${PY:-python3} "@R/a.py" => python3-alias
          python3.12 "@R/a.py" => python3-alias
          python3.9 -V => missing-runtime
          some-linter check => missing-binary
          PATH=$HOME/x:$PATH some-linter => none
          node "@R/gone.js" => missing-file
          [ -f "@R/gone.js" ] && node "@R/gone.js" => none
          node "@R/a" => none
          echo 'unclosed => unparsed-command
          node @R/a.js $LINENO => unquoted-path unparsed-command
          C="node @R/a.js"; $C => unquoted-path
          """)
  void namesTheRules(String command, String rules) {
    install(spell(command));
    assertThat(faults()).containsExactlyInAnyOrder(named(rules));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          node @R/a.js => unquoted-path => node "@R"/a.js
          node $CLAUDE_PLUGIN_ROOT/a.js >$CLAUDE_PLUGIN_DATA/log => unquoted-path => node "$CLAUDE_PLUGIN_ROOT"/a.js >"$CLAUDE_PLUGIN_DATA"/log
          node ${CLAUDE_PLUGIN_ROOT:-.}/a.js => unquoted-path => node "${CLAUDE_PLUGIN_ROOT:-.}"/a.js
          node ${OTHER:-@R}/a.js => unquoted-path => node "${OTHER:-@R}"/a.js
          node x ${V:+--root @R} => unquoted-path => node x ${V:+--root "@R"}
          D=@R; node $D/a.js $FLAGS => unquoted-path => D=@R; node "$D"/a.js $FLAGS
          cat $(dirname @R)/*.md => unquoted-path => cat "$(dirname "@R")"/*.md
          R=@R; [ -z "$R" ] && R=.; node $R/a.js $R => unquoted-path => R=@R; [ -z "$R" ] && R=.; node "$R"/a.js ${R:+"$R"}
          for f in @R/*.js; do node $f; done => unquoted-path => for f in "@R"/*.js; do node "$f"; done
          eval node @R/a.js => unquoted-path => eval node '"@R"'/a.js
          sh -c 'node $0/a.js' "@R" => unquoted-path => sh -c 'node "$0"/a.js' "@R"
          node $(git rev-parse --show-toplevel)/a.js => unquoted-path => node "$(git rev-parse --show-toplevel)"/a.js
          node -e 'require("@R/a.js")' => single-quoted-path => node -e 'require("'"@R"'/a.js")'
          node C:\\Program Files (x86)\\O'Neil\\a.js one => backslash-path => node "C:/Program Files (x86)/O'Neil/a.js" one
          bash -c 'node @R/a.js' => unquoted-path => bash -c 'node "@R"/a.js'
          sh -c "node @R/a.js" => unquoted-path => sh -c "node \\"\\@R\\"/a.js"
          node '@R/a.js' '$1' => single-quoted-path => node "@R/a.js" '$1'
          node C:\\tools\\a.js a\\ b => backslash-path => node C:/tools/a.js a\\ b
          node C:\\Users\\Ann Lee\\a.js one => backslash-path => node C:/Users/Ann\\ Lee/a.js one
          node %USERPROFILE%\\.claude\\a.js => backslash-path => node "${USERPROFILE}"/.claude/a.js
          node \\\\server\\share\\a.js => backslash-path => node //server/share/a.js
          node .claude\\hooks\\a.js => backslash-path => node .claude/hooks/a.js
          & "C:/node/node.exe" x => other-shell => "C:/node/node.exe" x
          powershell -Command "$a = 1; echo $a" => other-shell => powershell -Command '$a = 1; echo $a'
          "C:/Windows/System32/powershell.exe" -c "$a = 1" 2>/dev/null || true => other-shell => "C:/Windows/System32/powershell.exe" -c '$a = 1' 2>/dev/null || true
          & powershell -c "$a = Join-Path $HOME $TEMP" => other-shell => powershell -c '$a = Join-Path $HOME '"$TEMP"''
          node x >NUL 2>nul => nul-redirect => node x >/dev/null 2>/dev/null
          cmd /d /c dir /b => cmd-switch => cmd //d //c dir //b
          cmd /c "@R/a.cmd" => cmd-switch => cmd //c call "@R/a.cmd"
          /usr/local/bin/node "@R/a.js" => interpreter-path => node "@R/a.js"
          """)
  void makesTheFewestEdits(String command, String rule, String mended) {
    install(spell(command));
    box.add("C:/Windows/System32/powershell.exe");
    JsonNode hook = box.run("status", "--json").json().at("/plugins/0/hooks/0");
    assertThat(hook.findValuesAsText("rule"))
        .filteredOn(id -> !id.equals("script-layer"))
        .containsExactly(rule);
    assertThat(hook.get("runs").asText()).isEqualTo(spell(mended));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          echo 1 | rsync => missing-tool
          lsof 9¶ => missing-tool
          x=$(uv run a) => missing-tool
          command -v rsync >/dev/null || exit 0¶rsync => none
          have() { command -v "$1"; }¶if have rsync; then rsync; fi => none
          for t in rsync; do type $t; done; rsync => none
          rsync || true => none
          bash -c rsync || true; trap - EXIT => none
          [ "$(uname)" = Darwin ] && sh -c osascript => none
          if [[ $OSTYPE == darwin* ]]; then osascript -e x; fi => none
          case $(uname) in Darwin) afplay x ;; esac => none
          [ "$(uname)" = Darwin ] || exit 0¶osascript => none
          unused() { rsync; } => none
          [ "$(uname)" = Darwin ] && exit 0¶rsync => missing-tool
          if [ "$(uname)" != Darwin ]; then rsync; fi => missing-tool
          case $(uname) in Darwin) true ;; *) rsync ;; esac => missing-tool
          case $(uname) in MINGW*) true ;; *) rsync ;; esac => none
          mac() { osascript; }¶case $(uname) in Darwin) mac ;; esac => none
          notify() { osascript; }¶notify || true => none
          if uv --version; then uv run x; fi => none
          command -v uv || { echo needed; exit 1; }¶uv run x => missing-tool
          uv run guard || exit 2 => missing-tool
          [ -f "${0%/*}/own.sh" ] || exit 0¶. "${0%/*}/own.sh" => none
          used() { rsync; }¶trap used EXIT => missing-tool
          . "$SOMEWHERE"¶its-function => none
          # rsync and python3¶echo "rsync python3 here" => none
          . "$(dirname "$0")/lib/lib.sh"¶greet => missing-tool
          D="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"¶. "$D/gone.sh" => missing-file
          "${0%/*}/tool" => python3-alias
          "$UNKNOWN/tool" => python3-alias
          "${0%/*}/absolute" => interpreter-path
          python "${0%/*}/locks.py" => unix-module
          python "${0%/*}/careful.py" => none
          if then => unread-script
          """)
  void looksInsideScripts(String script, String rules) {
    install(
        spell("bash \"@R/hook.sh\""),
        "hook.sh",
        spell(script) + "\n",
        "lib/lib.sh",
        "greet() { rsync a b; }\n",
        "absolute",
        "#!/usr/bin/ruby\n",
        "locks.py",
        "import os, helper\n",
        "helper.py",
        "from fcntl import flock\n",
        "careful.py",
        "'''\nimport pwd\n'''\ntry:\n    import fcntl\nexcept ImportError:\n    pass\n");
    assertThat(faults().stream().filter(rule -> !rule.equals("shell-script")))
        .containsExactlyInAnyOrder(named(rules));
  }

  @ParameterizedTest
  @CsvSource({
    "node, script-layer",
    "bash, exec-form",
    "cat, exec-form",
    "@R/tool, python3-alias",
    "@R/a.cmd, exec-form",
    "C:/node/node.exe, script-layer",
    "gone, missing-binary"
  })
  void judgesExecForm(String command, String rule) {
    install(Profiles.execForm(spell(command), "x"));
    assertThat(box.rules()).contains(rule);
  }

  @Test
  void leavesPowerShellAlone() {
    install(Map.of("command", spell("& @R/a.ps1"), "shell", "powershell"));
    assertThat(box.rules()).containsExactly("powershell-hook");
  }

  @ParameterizedTest
  @CsvSource({
    "Bash, true",
    "Edit|Bash, true",
    "Bash|PowerShell, false",
    "*, false",
    "BashOutput, false"
  })
  void findsGuardsThatMissPowerShell(String matcher, boolean advises) {
    box.install(
        "p",
        "hooks/hooks.json",
        Profiles.hooks("true")
            .replace(
                "\"SessionStart\" : [ {",
                "\"PreToolUse\" : [ { \"matcher\": \"" + matcher + "\","));
    assertThat(box.rules().contains("powershell-matcher")).isEqualTo(advises);
    assertThat(box.run("fix").status()).isZero();
  }

  @Test
  void doesNotWrapAHookThatWouldThenBlock() {
    Path root = install(spell("python3 @R/gone.py"));
    Map<String, String> before = Profiles.tree(root);
    assertThat(box.run("fix").out()).contains("gone.py", "missing-file");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Test
  void reportsHooksInSkillsAndMarketplaceEntries() {
    Path root =
        box.install(
            "p",
            "a.js",
            "",
            "skills/s/SKILL.md",
            spell(
                "---\n"
                    + "description: a: b\n"
                    + "hooks:\n"
                    + "  Stop:\n"
                    + "    - hooks:\n"
                    + "        - type: command\n"
                    + "          command: node @R/a.js\n"
                    + "---\n"));
    Path market = box.config.resolve("plugins/marketplaces/market");
    Profiles.write(
        market.resolve(".claude-plugin/marketplace.json"),
        "{\"plugins\": [{\"name\": \"p\", " + Profiles.hooks("python3 -V").substring(1) + "]}");
    Profiles.write(
        box.config.resolve("plugins/known_marketplaces.json"),
        Profiles.JSON
            .valueToTree(Map.of("market", Map.of("installLocation", market.toString())))
            .toString());
    Map<String, String> before = Profiles.tree(root);
    Profiles.Result fix = box.run("fix");
    assertThat(fix.status()).isOne();
    assertThat(fix.out())
        .contains(
            "a skill's frontmatter",
            "SKILL.md:7",
            "a marketplace entry",
            spell("node \"@R\"/a.js"));
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }
}
