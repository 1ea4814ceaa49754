package winhooks.paths;

/** A path as read. Its final separator is kept because it matters to {@code cp} and its like. */
record Target(Location location, boolean endsInSeparator) {}
