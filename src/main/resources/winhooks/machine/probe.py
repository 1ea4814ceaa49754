import sys; print('python', sys.version.split()[0], sys.stdout.encoding, getattr(sys, '_base_executable', sys.executable).encode().hex())
