import unittest

from support import WINE, ShellTest, on_windows, same_everywhere

PROBE = 'probe() { flock -n "$@" lock true && echo free || echo busy; }\n'


class FlockTest(ShellTest):
    tools = ["flock"]

    def test_a_descriptor_stays_locked_until_it_is_unlocked_or_closed(self):
        script = """exec 9>>lock
            flock -w 5 9; flock -n 9 && probe
            flock -u 9; probe
            flock -x 9; exec 9>&-; probe
            (flock -s 8; probe -s; probe) 8<lock; probe"""
        self.check(PROBE + script, ["busy", "free", "free", "free", "busy", "free"], also_real=True)

    def test_commands_and_exit_codes(self):
        script = """flock lock -c 'cat; exit 3'; echo $?
            flock lock flock -nE 7 lock true; echo $?
            flock -o lock flock --timeout=0.2 lock true; echo $?
            flock bin echo folder
            for words in 'lock ./absent' 'absent/lock true' 77 '-w soon 1'; do
              flock $words 2>/dev/null; echo $?
            done"""
        expected = ["input", "3", "7", "1", "folder", "69", "66", "65", "64"]
        self.check(script, expected, b"input\n", also_real=True)

    def test_a_background_child_keeps_the_lock_unless_it_is_closed(self):
        # The shell pauses after `&`, because Git Bash can deadlock when it forks and exits at once.
        script = """: >stay
            linger='(while [ -e stay ]; do sleep 0.2; done) >/dev/null 2>&1 & sleep 0.2; exit'
            flock -o lock -c "$linger"; probe
            flock lock -c "$linger"; probe
            rm stay; flock -w 20 lock echo released"""
        self.check(PROBE + script, ["free", "busy", "released"], also_real=True)

    def test_writers_take_turns(self):
        script = """echo 0 >count
            add='read n <count; sleep 0.2; echo $((n + 1)) >count'
            for _ in 1 2; do
              (flock 9; eval "$add") 9>lock &
              flock lock sh -c "$add" &
            done
            wait; cat count"""
        self.check(script, ["4"], also_real=True)

    @on_windows
    @unittest.skipIf(WINE, "Wine lacks the form of NtLockFile that Git Bash calls")
    def test_against_the_python_layer(self):
        (self.folder / "locker.py").write_text(
            "import os, subprocess, sys\n"
            "sys.dont_write_bytecode = True\n"
            "sys.path.insert(0, os.environ['SOURCES'] + '/python')\n"
            "import win_hooks_fcntl as fcntl\n"
            "file = open('lock', 'a')\n"
            "try:\n"
            "    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)\n"
            "except BlockingIOError:\n"
            "    sys.exit(5)\n"
            "sys.exit(subprocess.call(sys.argv[1:]))\n"
        )
        script = """flock lock "$PYTHON" locker.py true; echo $?
            "$PYTHON" locker.py perl bin/flock -nE 6 lock true; echo $?
            "$PYTHON" locker.py sh -c 'bin/flock -nE 7 9 9>>lock'; echo $?
            flock lock sh -c 'echo written >lock; cat lock'"""
        self.check(script, ["5", "6", "7", "written"])

    @same_everywhere
    def test_refusal(self):
        self.check_refused("flock --fcntl lock true", "--fcntl")
