package winhooks.jq;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** What the calling script gave to jq: arguments, environment, and the files that it named. */
interface Caller {
  List<String> arguments();

  Map<String, String> environment();

  /** Opens a file by the name that it has among the arguments. */
  InputStream open(String name) throws IOException;
}
