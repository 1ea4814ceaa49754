from plugin import PluginTest, on_windows


@on_windows
class FcntlTest(PluginTest):
    def test_locks_exclude_other_processes_but_not_their_reads_and_writes(self) -> None:
        self.check("""
            import fcntl, subprocess, sys
            for name in ("flock", "lockf"):
                other = f'''if 1:
                    import fcntl
                    file = open("lock", "r+")
                    file.write(file.read() + "x")
                    file.flush()
                    try:
                        fcntl.{name}(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                    except BlockingIOError:
                        print("busy", flush=True)
                    fcntl.{name}(file, fcntl.LOCK_EX)
                    '''
                with open("lock", "w") as file:
                    getattr(fcntl, name)(file, fcntl.LOCK_EX)
                    child = subprocess.Popen([sys.executable, "-c", other], stdout=-1)
                    assert child.stdout.readline().strip() == b"busy"
                    fails(subprocess.TimeoutExpired, child.wait, 0.2)
                assert child.wait(20) == 0
                assert open("lock").read() == "x"
            """)

    def test_sharing_converting_and_unlocking(self) -> None:
        self.check("""
            from fcntl import LOCK_EX, LOCK_NB, LOCK_SH, LOCK_UN, flock, lockf
            a, b = open("lock", "a"), open("lock")
            flock(a, LOCK_UN)
            flock(a, LOCK_SH)
            flock(b.fileno(), LOCK_SH | LOCK_NB)
            fails(BlockingIOError, flock, a, LOCK_EX | LOCK_NB)
            flock(b, LOCK_UN)
            flock(a, LOCK_EX | LOCK_NB)
            flock(a, LOCK_EX | LOCK_NB)
            fails(BlockingIOError, flock, b, LOCK_SH | LOCK_NB)
            flock(a, LOCK_UN)
            flock(b, LOCK_EX | LOCK_NB)
            number = b.fileno()
            b.close()
            again = open("lock")
            assert again.fileno() == number
            flock(again, LOCK_EX | LOCK_NB)
            fails(BlockingIOError, flock, a, LOCK_EX | LOCK_NB)
            lockf(a, LOCK_EX | LOCK_NB, 1)
            lockf(again, LOCK_SH | LOCK_NB, 1)  # One process never blocks itself.
            assert "two ranges" in str(fails(OSError, lockf, a, LOCK_EX, 1, 5))
            """)

    def test_flags_and_refusals(self) -> None:
        self.check("""
            import fcntl, os, sys
            file = open("a", "w")
            assert fcntl.fcntl(file, fcntl.F_GETFL) == os.O_WRONLY
            assert fcntl.fcntl(os.open("a", os.O_RDONLY), fcntl.F_GETFL) == os.O_RDONLY
            assert fcntl.fcntl(file, fcntl.F_GETFD) == fcntl.FD_CLOEXEC
            fcntl.fcntl(file, fcntl.F_SETFD, 0)
            assert os.get_inheritable(file.fileno())
            reader, writer = os.pipe()
            if sys.version_info >= (3, 12):
                fcntl.fcntl(reader, fcntl.F_SETFL, os.O_NONBLOCK)
                assert fcntl.fcntl(reader, fcntl.F_GETFL) & os.O_NONBLOCK
                fails(BlockingIOError, os.read, reader, 1)
            else:
                fails(OSError, fcntl.fcntl, reader, fcntl.F_SETFL, os.O_NONBLOCK)
            assert "win-hooks" in str(fails(OSError, fcntl.ioctl, 0, 1))
            """)

    def test_libraries_see_no_unix_names(self) -> None:
        self.library("""
            import importlib.util, os, signal
            seen = [name for name in ("fcntl", "pwd") if importlib.util.find_spec(name)]
            seen += [name for name in ("SIGALRM", "SIGKILL") if hasattr(signal, name)]
            seen += [name for name in ("getuid", "O_NONBLOCK") if hasattr(os, name)]
            """)
        self.check("""
            import fcntl, importlib, pwd
            from os import getuid
            from signal import SIGALRM, SIGKILL
            import asyncio, library, shutil, tarfile, tempfile
            assert library.seen == [], library.seen
            assert tarfile.pwd is None
            assert importlib.import_module("fcntl") is fcntl
            """)

    def test_the_plugins_own_fcntl_wins(self) -> None:
        self.write("fcntl.py", "mine = True")
        self.check("import fcntl; assert fcntl.mine")
