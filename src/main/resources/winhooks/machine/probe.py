import sys

program = getattr(sys, "_base_executable", sys.executable)
print("python", sys.version.split()[0], sys.stdout.encoding, program.encode().hex())
