from plugin import PluginTest, on_windows


@on_windows
class WaitingTest(PluginTest):
    def test_an_alarm_interrupts_waits(self) -> None:
        self.check_with_silent_stdin("""
            import fcntl, os, signal, subprocess, sys
            from time import sleep
            def late(number, frame):
                assert number == signal.SIGALRM
                raise TimeoutError
            def spin():
                while True:
                    pass
            assert signal.signal(signal.SIGALRM, late) == signal.SIG_DFL
            assert signal.getsignal(signal.SIGALRM) is late
            held = open("lock", "w")
            fcntl.flock(held, fcntl.LOCK_EX)
            lock = (fcntl.flock, open("lock"), fcntl.LOCK_EX)
            def with_alarm(wait, *args):
                signal.setitimer(signal.ITIMER_REAL, 0.05)
                wait(*args)
            for wait in [(sleep, 99), (spin,), (sys.stdin.read,), (input,), (os.read, 0, 1), lock]:
                fails(TimeoutError, with_alarm, *wait)
            # An alarm during the child's start would leave the child running.
            def late_once_started(number, frame):
                if os.path.exists("started"):
                    os.rmdir("started")
                    raise TimeoutError
            signal.signal(signal.SIGALRM, late_once_started)
            signal.setitimer(signal.ITIMER_REAL, 0.2, 0.2)
            child = [sys.executable, "-c", "import os, time; os.mkdir('started'); time.sleep(99)"]
            for run in (subprocess.call, subprocess.check_output):
                fails(TimeoutError, run, child)
            signal.alarm(30)
            echo = [sys.executable, "-c", "print(input())"]
            assert subprocess.check_output(echo, input="a", text=True) == "a\\n"
            sleeper = [sys.executable, "-c", "import time; time.sleep(99)"]
            fails(subprocess.TimeoutExpired, subprocess.run, sleeper, timeout=0.1)
            signal.signal(signal.SIGALRM, late)
            signal.alarm(9)
            assert signal.alarm(0) == 9
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            signal.alarm(0)
            sleep(0.3)
            ticks = []
            signal.signal(signal.SIGALRM, lambda *_: ticks.append(1))
            signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
            while len(ticks) < 3:
                sleep(0.05)
            signal.alarm(0)
            """)

    def test_no_mend_swallows_what_the_alarm_handler_raises(self) -> None:
        self.check_with_silent_stdin("""
            import select, signal, subprocess, sys
            def late(number, frame):
                raise error
            def with_alarm(wait, *args):
                signal.setitimer(signal.ITIMER_REAL, 0.05)
                wait(*args)
            signal.signal(signal.SIGALRM, late)
            # With so many descriptors, the alarm comes while the mend looks into a pipe.
            for _ in range(20):
                error = TimeoutError()
                assert fails(OSError, with_alarm, select.select, [0] * 500, [], [], 5) is error
            with subprocess.Popen([sys.executable, "-c", "input()"], stdin=-1) as child:
                error = subprocess.TimeoutExpired("the hook", 1)
                assert fails(type(error), with_alarm, child.wait, 5) is error
                child.kill()
            """)

    def test_an_alarm_leaves_input_whole_and_without_a_handler_ends_the_process(self) -> None:
        script = self.script("""
            import signal, sys, time
            signal.alarm(30)
            print(len(sys.stdin.read()), flush=True)
            signal.setitimer(signal.ITIMER_REAL, 0.01)
            time.sleep(30)
            """)
        done = self.python(script, input=b"x" * 300_000)
        self.assertEqual((done.returncode, done.stdout.strip()), (142, b"300000"))

    def test_select(self) -> None:
        self.check_with_silent_stdin("""
            import os, select, selectors, socket, sys, threading
            assert select.select([sys.stdin], [], [], 0.05) == ([], [], [])
            reader, writer = os.pipe()
            near, far = socket.socketpair()
            threading.Timer(0.05, os.write, (writer, b"x")).start()
            assert select.select([sys.stdin, reader, near], [], [])[0] == [reader]
            assert os.read(reader, 9) == b"x"
            far.send(b"x")
            assert select.select([reader, near], [], [], 9)[0] == [near]
            assert select.select([near], [], [], 9)[0] == [near]
            file, null = open(__file__), open(os.devnull)
            assert select.select([file, null], [writer], [], 0) == ([file, null], [writer], [])
            os.close(writer)
            selector = selectors.DefaultSelector()
            selector.register(reader, selectors.EVENT_READ)
            assert len(selector.select(9)) == 1
            """)
