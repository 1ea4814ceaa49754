package winhooks.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** Each row is a script on a stock Windows machine, and the rules that must name it. */
class ScriptRulesTest {
  private static final List<String> ROUTINE =
      List.of("shell-script", "python-utf8", "portable", "script-layer", "empty-locale");

  private final WindowsBox box = new WindowsBox();

  private void assertRules(
      String command, String file, String script, String rules, String... more) {
    Path root = box.plugin("p", command + " \"${CLAUDE_PLUGIN_ROOT}/" + file + "\"", more);
    Profiles.write(root.resolve(file), script.replace('¶', '\n') + "\n");
    assertThat(box.rules().stream().filter(rule -> !ROUTINE.contains(rule)))
        .containsExactlyInAnyOrder(rules.equals("none") ? new String[0] : rules.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          command -v jq >/dev/null || exit 0¶jq . ==> jq
          command -v jq || { echo "jq is required" >&2; exit 1; }¶jq . ==> jq
          die() { grep x log; exit 1; }¶command -v jq || die "jq is missing"¶jq . ==> jq
          if command -v jq; then x=$(jq .a); else x=""; fi ==> jq
          if command -v jq; then jq .; else echo '{}'; fi ==> jq
          if command -v jq; then jq .; else echo "$(date) no jq" >>log; fi ==> jq
          x=$(jq -r .a || echo unknown) ==> jq
          jq -e .a || node create.js ==> jq
          if command -v jq; then jq .; else python3 -m json.tool; fi ==> jq python3-alias
          if command -v jq; then jq .; else grep a; fi ==> jq
          if [ -x "$(command -v jq)" ]; then jq .; else sed 1q; fi ==> jq
          if command -v jq; then x=$(jq .a); else x=${in#*:}; fi ==> jq
          a() { jq .; }¶if hash jq; then a; else node -p 1; fi ==> jq
          if ! command -v jq; then case $in in *rm*) exit 2 ;; esac; exit 0; fi¶jq . ==> jq
          command -v jq || jq() { cat; }¶jq . ==> jq
          python3 a || python a ==> none
          python3 a || py a || python a ==> none
          python3 a; [ $? = 0 ] || python a ==> none
          python3 a && exit¶python a ==> none
          run() { "$1" a; }¶run python3 || run python ==> none
          python3 a¶python b ==> python3-alias
          set -e¶python3 a¶python a ==> python3-alias
          if command -v python3; then python3 a; else python a; fi ==> python3-alias
          if command -v python3; then python3 a; exit; fi¶python a ==> python3-alias
          a=$(echo "$in" | jq .a)¶[ -z "$a" ] && a=$(echo "$in" | grep a) ==> jq
          a=$(echo "$in" | jq .a)¶[ -z "$a" ] && a=$(git config a) ==> jq
          if a=$(jq .a); then :; else a=$(grep a); fi ==> jq
          if a=$(jq .a); then :; else a=unknown; fi ==> jq
          for t in jq node; do command -v $t && break; done¶[ $t = jq ] && $t . ==> jq
          for t in jq node; do command -v $t || exit; done¶jq . ==> jq
          J=$(command -v jq); if [ -n "$J" ]; then "$J" .; else sed 1q; fi ==> jq
          a=$(jq .a || grep a)¶b=$(jq .b) ==> jq
          ps -p "$(cat pid)" || node server.js ==> none
          python3 a || true ==> python3-alias
          P=$(command -v python3 || command -v python); "$P" a ==> python3-alias
          for p in python3 python; do $p -V && break; done ==> python3-alias
          "$(python3 -c '' 2>/dev/null && echo python3 || echo python)" a ==> python3-alias
          /opt/homebrew/bin/node a || node a ==> none
          /usr/bin/python3 a || true ==> interpreter-path python3-alias
          echo 1 | bc ==> unix-tool
          flock -n 9 || echo busy ==> unix-tool
          if command -v flock; then flock 9; else mkdir lock; fi ==> unix-tool
          id=$(uuidgen || date +%s) ==> unix-tool
          ps -o ppid= -p 1 ==> unix-tool
          ps aux ==> none
          cat ~/.claude/projects/"${CLAUDE_PROJECT_DIR//\\//-}" ==> project-folder-name
          cat ~/.claude/projects/"${CLAUDE_PROJECT_DIR//[^A-Za-z0-9]/-}" ==> none
          n=$(echo "$CLAUDE_PROJECT_DIR" | tr / -)¶cat ~/.claude/projects/"$n" ==> project-folder-name
          n=$(echo "$CLAUDE_PROJECT_DIR" | tr '/:' -)¶cat ~/.claude/projects/"$n" ==> none
          PATH="$CLAUDE_PLUGIN_ROOT/bin:$PATH" ==> drive-colon
          d=$(cd "$(dirname "$0")" && pwd)¶PATH="$d/bin:$PATH" ==> none
          echo no >/dev/stderr ==> dev-stderr
          echo 'no >/dev/stderr' ==> none
          if command -v yum; then sudo yum install a; fi ==> none
          if command -v git; then sudo git pull; fi ==> missing-tool
          cat & kill $! ==> none
          echo "$USER" ==> unset-user
          echo "${USER:-me} $USERPROFILE $USER_ID" ==> none
          exec "$DATA/venv/bin/python" -V ==> venv-layout
          [ -d "$V/Scripts" ] || "$V/bin/python" -V ==> none
          node -e "fs.readFileSync('$HOME/a')" ==> posix-path
          python -c 'print(1)' | while read -r a; do :; done ==> line-endings
          """)
  void inShell(String script, String rules) {
    assertRules("bash", "a.sh", script, rules);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          case $f in */.ssh/id_*) exit 2 ;; esac ==> true
          [[ "$f" == *"/src/"* ]] ==> true
          check() { case $1 in */a/*) exit 2 ;; esac; }¶check "$f" ==> true
          g=$(dirname "$f")¶while [ "$g" != "/" ]; do g=$(dirname "$g"); done ==> true
          case $f in *.py) cat "$f" ;; esac ==> false
          f=${f//\\\\//}¶[[ $f == */a ]] ==> false
          f=$(cygpath -u "$f")¶[[ $f == */a ]] ==> false
          case $f in */a/* | *\\\\a\\\\*) exit 2 ;; esac ==> false
          """)
  void eventPathsInShell(String script, boolean named) {
    assertRules(
        "bash",
        "a.sh",
        "f=$(jq -r .tool_input.file_path)¶" + script,
        named ? "jq event-paths" : "jq");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          case $f in "$(pwd -P)"/*) exit 2 ;; esac ==> true
          echo "${f/#$HOME/~}" ==> true
          echo "$f" | grep -qF "$(pwd)" ==> true
          if echo "$f" | grep -q '^/'; then :; fi ==> true
          inside() { root=$(pwd); [ "${1#"$root"/}" != "$1" ]; }¶inside "$f" ==> true
          jq --arg home "$HOME" '.cwd | startswith($home)' ==> true
          jq '.tool_input.file_path | test("^/")' ==> true
          top=$(git rev-parse --show-toplevel)¶echo "${PWD#$top}" ==> true
          root=${ROOT:-$(pwd)}¶echo "${f#"$root"/}" ==> true
          root=${CLAUDE_PROJECT_DIR:-$PWD}¶echo "${f#"$root"/}" ==> true
          realpath --relative-to=. "$f" ==> true
          realpath --relative-to="$CLAUDE_PROJECT_DIR" "$f" ==> true
          case $f in "$(readlink -f .)"/*) exit 2 ;; esac ==> true
          grep -q "^$HOME/a" <<<"$f" ==> true
          p=${p/#\\~/$HOME}¶case $f in $p) exit 2 ;; esac ==> true
          secret="$HOME/.env"¶[ "$f" = "$secret" ] ==> true
          while [ "$f" != / ]; do f=$(dirname "$f"); done ==> true
          home=$HOME¶[ "$f" = "$home" ] ==> true
          eval "$(jq -r '@sh "c=\\(.cwd)"')"¶[[ $c = /* ]] ==> true
          jq '.prompt | startswith("/")' ==> true
          jq '.cwd | test("/src/")' ==> false
          true # $HOME ==> false
          here=$(cd "$(dirname "$0")" && pwd) ==> false
          [ "$f" = "$HOME" ] ==> true
          echo "$f" | grep -o '"a":' | sed 's/.*://' ==> false
          """)
  void whichScriptsNeedTheDriveAsAFolder(String script, boolean needed) {
    Path root = box.plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"");
    Profiles.write(
        root.resolve("a.sh"),
        "f=$(jq -r .tool_input.file_path)\n" + script.replace('¶', '\n') + "\n");
    box.run("fix");
    assertThat(
            box.run("status", "--verbose")
                .out()
                .replaceAll("\\s+", " ")
                .contains("needs /c/a: yes (a.sh:"))
        .isEqualTo(needed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          const id = process.getuid(); ==> unix-only-call
          const id = process.getuid?.(); ==> none
          if (process.getuid) process.getuid(); ==> none
          """)
  void theUsersIdInNode(String script, String rules) {
    assertRules("node", "a.js", script, rules);
  }

  @Test
  void aPythonThatLoadsNoLayerIsNamed() {
    box.plugin("p", "python -I \"${CLAUDE_PLUGIN_ROOT}/a.py\"", "a.py", "import os");
    assertThat(box.run("status", "--json").out()).contains("Python loads no layer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          import fcntl ==> unix-module
          def lock():¶    import fcntl ==> unix-module
          try:¶    import fcntl¶except ImportError:¶    fcntl = None ==> none
          if os.name == "nt":¶    import msvcrt¶else:¶    import fcntl ==> none
          x = "import fcntl"  # os.fork() ==> none
          import termios ==> unix-module
          signal.alarm(1) ==> python-unix-call
          name = f"lock-{os.getuid()}" ==> python-unix-call
          from os import getuid¶getuid() ==> python-unix-call
          if hasattr(signal, "SIGALRM"):¶    signal.alarm(1) ==> none
          try:¶    os.getuid()¶except AttributeError:¶    pass ==> none
          try:¶    a()¶    os.rename(a, b)¶except Exception:¶    pass ==> python-unix-call
          os.fork() ==> unix-only-call
          import os as o¶o.fork() ==> unix-only-call
          os.uname() ==> python-unix-call
          try:¶    os.uname()¶except Exception:¶    pass ==> none
          try:¶    os.rename(a, b)¶except FileExistsError:¶    pass ==> none
          try:¶    import steps.one¶except ImportError:¶    pass ==> none
          if os.name != "nt":¶    import steps.one ==> none
          importlib.import_module("fcntl") ==> unix-module
          TIMED = hasattr(signal, "SIGALRM")¶if TIMED:¶    signal.alarm(1) ==> none
          TIMED = limit == 1¶if TIMED:¶    signal.alarm(1) ==> python-unix-call
          open("/dev/stdin") ==> posix-path
          def f():¶    if sys.platform == "win32":¶        return¶    os.fork() ==> none
          socket.socket(socket.AF_UNIX) ==> unix-only-call
          open("/tmp/x") ==> posix-path
          os.environ["USER"] ==> unset-user
          os.environ["PATH"].split(":") ==> drive-colon
          re.match(r"^[\\w./-]+$", event["cwd"]) ==> drive-colon
          subprocess.run(["git", "status"]) ==> none
          subprocess.run([sys.executable, "x"]) ==> none
          subprocess.run(["npx", "x"]) ==> native-call
          subprocess.run(["jq", "."]) ==> native-call jq
          subprocess.run("git status", shell=True) ==> none
          subprocess.run("git status 2>/dev/null", shell=True) ==> shell-syntax
          """)
  void inPython(String script, String rules) {
    assertRules(
        "python",
        "a.py",
        "import os, signal, subprocess¶" + script,
        rules,
        "steps/one.py",
        "import fcntl\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          fs.readFileSync('/dev/stdin') ==> node-stdin
          require('./lib/input') ==> node-stdin
          import { read } from "./lib/input.js"; ==> node-stdin
          /* '/dev/stdin' */ const quote = /'/; fs.readFileSync(0) ==> none
          await import(join(root, "b.mjs")) ==> module-url
          await import("node:fs") ==> none
          if (import.meta.url === `file://${process.argv[1]}`) main() ==> module-url
          const here = fileURLToPath(import.meta.url) ==> none
          require('child_process').spawnSync('/bin/bash', ['x']) ==> native-call
          require('child_process').execSync('git log | head -n 1') ==> none
          require('child_process').execSync("git log --format='%h'") ==> shell-syntax
          require('child_process'); /a/.exec("it's") ==> none
          net.createServer().listen('a.sock') ==> unix-only-call
          """)
  void inNode(String script, String rules) {
    assertRules("node", "a.js", script, rules, "lib/input.js", "fs.readFileSync('/dev/stdin')\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          a.py ==> import json, sys¶print(json.dumps({"ok": 1})) ==> false
          a.py ==> import json, sys¶"/a/" in json.load(sys.stdin)["cwd"] ==> true
          a.py ==> import os ==> true
          a.py ==> open("rules.txt") ==> true
          a.js ==> console.log(JSON.stringify({ ok: 1 })) ==> false
          a.js ==> var cp=require("child_process");(0,cp.spawnSync)("npm") ==> true
          a.js ==> import{join}from"node:path" ==> true
          a.js ==> process.stdin.on("data", (e) => JSON.parse(e).cwd.split("/")) ==> true
          """)
  void onlyCodeThatUsesTheSystemGetsALayer(String file, String script, boolean layered) {
    String program = file.endsWith(".py") ? "python -X utf8" : "node";
    Path root =
        box.plugin(
            "p",
            program + " \"${CLAUDE_PLUGIN_ROOT}/" + file + "\"",
            file,
            script.replace('¶', '\n'));
    box.run("fix");
    assertThat(Files.exists(root.resolve("_hooks"))).isEqualTo(layered);
  }

  @Test
  void whatCannotBeMendedNamesItsLine() {
    box.plugin("forks", "python \"${CLAUDE_PLUGIN_ROOT}/a.py\"", "a.py", "import os\nos.fork()\n");
    box.plugin("binary", "\"${CLAUDE_PLUGIN_ROOT}/tool\" || true", "tool", "\u007fELF\0");
    box.plugin("copes", "\"${CLAUDE_PLUGIN_ROOT}/tool\" || node -p 1", "tool", "\u007fELF\0");
    box.plugin("isolated", "python -I \"${CLAUDE_PLUGIN_ROOT}/a.py\"", "a.py", "import fcntl\n");
    assertThat(box.run("fix", "--verbose").out())
        .contains("forks (a.py:2)", "compiled for Linux", "isolated (a.py:1")
        .doesNotContain("copes (");
  }

  @Test
  void aCallWithoutAFallbackIsReportedWhereAnotherHasOne() {
    box.plugin(
        "p", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", "python3 a || python a\npython3 b\n");
    assertThat(box.run("fix", "--verbose").out()).contains("have no fallback", "a.sh:2");
  }

  @Test
  void aGuardThatKeepsWindowsWaysAndExpectsSlashesIsReported() {
    String script =
        "import json, os, sys\n"
            + "if os.name == 'nt':\n"
            + "    pass\n"
            + "p = json.load(sys.stdin)['tool_input']['file_path']\n"
            + "if '/.ssh/' in p:\n"
            + "    sys.exit(2)\n";
    box.install(
        "p",
        "a.py",
        script,
        "hooks/hooks.json",
        Profiles.hooks("python \"${CLAUDE_PLUGIN_ROOT}/a.py\"")
            .replace("SessionStart", "PreToolUse"));
    assertThat(box.run("fix").out()).contains("a.py:5", "[event-paths]");
  }

  @Test
  void checkShowsThePortableWay() {
    Path root =
        box.plugin(
            "p",
            "node \"${CLAUDE_PLUGIN_ROOT}/a.js\"",
            "a.js",
            "\nfs.readFileSync('/dev/stdin')\n");
    assertThat(box.run("check", root.toString()).out())
        .contains("a.js:2:17: node-stdin", "readFileSync(0");
  }
}
