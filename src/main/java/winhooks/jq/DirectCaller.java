package winhooks.jq;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** A caller whose arguments and file names need no translation. */
record DirectCaller(List<String> arguments, Map<String, String> environment, File folder)
    implements Caller {
  @Override
  public InputStream open(String name) throws IOException {
    File file = new File(name);
    return new FileInputStream(file.isAbsolute() ? file : new File(folder, name));
  }
}
