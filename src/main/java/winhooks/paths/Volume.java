package winhooks.paths;

/** The start of an absolute Windows path, which {@code ..} cannot leave. */
sealed interface Volume {
  String mixed();

  record Drive(char letter) implements Volume {
    public Drive {
      letter = Character.toUpperCase(letter);
    }

    @Override
    public String mixed() {
      return letter + ":";
    }
  }

  record Share(String host, String name) implements Volume {
    private static final String WSL_HOST = "wsl.localhost";

    static Share ofWsl(String distribution) {
      return new Share(WSL_HOST, distribution);
    }

    boolean isWsl() {
      return host.equalsIgnoreCase(WSL_HOST) || host.equalsIgnoreCase("wsl$");
    }

    @Override
    public String mixed() {
      return "//" + host + "/" + name;
    }
  }
}
