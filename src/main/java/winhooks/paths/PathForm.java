package winhooks.paths;

/** The ways to write a path on a Windows machine. */
public enum PathForm {
  /** {@code C:\Users\ann}: cmd.exe, PowerShell and native programs. */
  WINDOWS,
  /** {@code C:/Users/ann}: both native programs and Git Bash. */
  MIXED,
  /** {@code /c/Users/ann}: Git Bash. */
  MSYS,
  /** {@code /cygdrive/c/Users/ann}. */
  CYGWIN,
  /** {@code /mnt/c/Users/ann}. */
  WSL
}
