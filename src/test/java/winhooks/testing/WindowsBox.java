package winhooks.testing;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.util.HexFormat;
import java.util.List;
import winhooks.machine.Programs;

/** A stock Windows machine in memory: Git Bash, Node, python.exe, and the Store's python3.exe. */
public final class WindowsBox extends Profiles {
  public final FileSystem files;

  public WindowsBox() {
    this(memory());
  }

  public WindowsBox(FileSystem files) {
    super(files.getPath("C:\\Users\\Ann Lee"));
    this.files = files;
    environment.put("ProgramFiles", "C:\\Program Files");
    environment.put("LOCALAPPDATA", home.resolve("AppData/Local").toString());
    environment.put("APPDATA", home.resolve("AppData/Roaming").toString());
    environment.put(
        "PATH",
        "C:\\Windows\\System32;C:\\WindowsApps;C:\\Python;C:\\node;C:\\Program Files\\Git\\cmd;.");
    git("C:/Program Files/Git");
    add(
        "C:/Windows/System32/cmd.exe",
        "C:/Windows/System32/bash.exe",
        "C:/WindowsApps/python3.exe",
        "C:/Python/python.exe",
        "C:/node/node.exe");
    jar = write(home.resolve("win-hooks/hooks/win-hooks.jar"), "");
    programs = (command, directory, variables, input, timeout) -> python(command.get(0));
  }

  public static FileSystem memory() {
    return Jimfs.newFileSystem(
        Configuration.windows().toBuilder().setAttributeViews("basic", "dos").build());
  }

  public void git(String root) {
    add(root + "/bin/bash.exe", root + "/cmd/git.exe");
    for (String tool :
        List.of(
            "bash", "sh", "env", "cat", "dirname", "grep", "uname", "timeout", "nohup", "perl",
            "ps", "sed", "tr", "date", "mkdir", "cygpath")) {
      add(root + "/usr/bin/" + tool + ".exe");
    }
  }

  public void add(String... paths) {
    for (String path : paths) {
      write(files.getPath(path), "");
    }
  }

  private static Programs.Result python(String program) {
    if (program.contains("WindowsApps")) {
      return new Programs.Result(9009, "", "Python was not found");
    }
    String path = HexFormat.of().formatHex(program.getBytes(StandardCharsets.UTF_8));
    return new Programs.Result(0, "python 3.12.1 cp1252 " + path + "\r\n", "");
  }
}
