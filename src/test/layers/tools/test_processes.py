import os
import subprocess
import sys
import time

from support import ShellTest, on_linux, on_windows, same_everywhere

# The plugin's own program is this Python.
KILL = """win_hooks_is_own_file() { [[ $1 == */python ]]; }
. "$SOURCES/bash/mends/kill.sh"
set -euo pipefail
"""


def start_native(test):
    """A process that no bash has started."""
    command = [sys.executable, "-c", "import time; time.sleep(50)"]
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL)
    test.addCleanup(process.wait)
    test.addCleanup(process.kill)
    return process


class KillTest(ShellTest):
    def test_the_builtin_is_unchanged(self):
        # Git Bash loses a signal that comes before the job's program has started.
        script = """sleep 30 & sleep 1; kill -0 $! && kill -s TERM -- $!; wait $! || echo $?
            kill -0 $! 2>/dev/null || echo gone
            sleep 30 & sleep 1; kill %%; wait $! || echo $?
            kill -l 9; kill 2>/dev/null || echo $?
            kill -0 99999996 2>&1 | grep -c 'No such process' || true
            env | grep -c -e win_hooks_ -e BASH_FUNC_kill || true"""
        self.check(KILL + script, ["143", "gone", "143", "KILL", "2", "1", "0"])

    @on_windows
    def test_a_native_process_is_seen_and_ended(self):
        process = start_native(self)
        script = f"""kill -0 {process.pid} && kill -s 0 {process.pid} $$ && echo alive
            kill -USR1 {process.pid} 2>/dev/null || echo refused"""
        self.check(KILL + script, ["alive", "refused"])
        self.assertIsNone(process.poll())
        self.check(KILL + f"kill {process.pid} && echo sent", ["sent"])
        process.wait(10)
        self.check(KILL + f"kill -0 {process.pid} 2>/dev/null || echo gone", ["gone"])

    @on_windows
    def test_another_program_is_seen_but_not_ended(self):
        process = subprocess.Popen(["cmd"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
        self.addCleanup(process.communicate, b"exit\r\n")
        script = f"kill -0 {process.pid} && {{ kill {process.pid} 2>/dev/null || echo spared; }}"
        self.check(KILL + script, ["spared"])
        self.assertIsNone(process.poll())


class PsTest(ShellTest):
    tools = ["ps"]

    def test_the_columns_of_a_child(self):
        script = """sleep 41 & child=$!; sleep 1.1
            [ $(ps -o ppid= -p $child) = $$ ] && echo parent
            ps -p $child -o comm=,state= -o args= | tr -s ' '
            ps -o comm,command=LINE -p $child | tr -s ' '
            read -r clock seconds memory < <(ps -o etime=,etimes=,rss= $child)
            [[ $clock == 00:[0-3][0-9] ]] && ((seconds > 0 && memory > 0)) && echo age
            ps --ppid $$ --no-headers -o args | grep -x 'sleep 41'
            kill $child; wait; ps -o pid= -p $child; echo $?"""
        expected = ["parent", "sleep S sleep 41", "COMMAND LINE", "sleep sleep 41", "age"]
        self.check(script, [*expected, "sleep 41", "1"], also_real=True)

    @on_linux
    def test_against_procps(self):
        script = f"ps -o pid,ppid,pgid,uid,user,tty,ucomm,cmd -p {start_native(self).pid},1"
        ours, real = (self.bash(script, real=real).stdout for real in (False, True))
        self.assertIn(b"time.sleep(50)", real)
        self.assertEqual(ours.split(), real.split())

    def test_other_calls_reach_the_real_ps(self):
        script = (
            '[ "$(ps -p $$)" = "$(/usr/bin/ps -p $$)" ] && echo same; ps -p 99996 >out; echo $?'
        )
        self.check(script, ["same", "1"])

    @on_windows
    def test_a_native_process(self):
        started, pid = time.time(), start_native(self).pid
        script = f"""ps -o pid=,ppid=,comm=,etimes=,args= -p {pid}; ps -p {pid} | grep -c python
            ps -eo pid,args | grep -c '^ *{pid} .*python.exe'"""
        result = self.bash(script)
        row, *counts = result.stdout.decode().splitlines()
        own, parent, name, age, args = row.split(None, 4)
        self.assertEqual((own, parent, name), (str(pid), str(os.getpid()), "python"))
        self.assertLessEqual(int(age), time.time() - started + 1)
        self.assertIn("python.exe", args)
        self.assertEqual(counts, ["1", "1"], result.stderr)

    @on_windows
    def test_a_native_process_that_bash_started(self):
        script = """"$PYTHON" -c 'import os; print(os.getpid(), flush=True); input()' >pid < <(
              until [ -e done ]; do sleep 0.2; done; echo) &
            until read -r pid <pid; do sleep 0.2; done 2>/dev/null; pid=${pid%$'\\r'}
            ps -o comm= -p $pid; ps -o args= -p $pid | grep -c getpid
            [ $(ps -o ppid= -p $pid) = $$ ] && echo parent
            : >done"""
        self.check(script, ["python", "1", "parent"])

    @same_everywhere
    def test_refusal(self):
        self.check_refused("ps -o %cpu -p $$", "%cpu")
