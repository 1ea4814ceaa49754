package winhooks.shell;

import java.util.Set;

/** The commands that bash runs itself. */
public final class Builtins {
  private static final Set<String> DECLARING =
      Set.of("export", "local", "declare", "typeset", "readonly");
  private static final Set<String> ALL =
      Set.of(
          (". : [ alias bg bind break builtin caller cd command compgen complete compopt continue"
                  + " declare dirs disown echo enable eval exec exit export false fc fg getopts"
                  + " hash help history jobs kill let local logout mapfile popd printf pushd pwd"
                  + " read readarray readonly return set shift shopt source suspend test time"
                  + " times trap true type typeset ulimit umask unalias unset wait")
              .split(" "));

  private Builtins() {}

  public static boolean contains(String name) {
    return ALL.contains(name);
  }

  /** Whether its {@code NAME=value} arguments are assignments, which are not split. */
  public static boolean declares(String name) {
    return DECLARING.contains(name);
  }
}
