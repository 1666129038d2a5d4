package dev.bitcast.server.cluster;

/** Names one upload for ever: a node takes a new random id whenever it starts. */
record SourceId(long node, long serial) {
  /** Returns the id that {@link #text} wrote, or one that no node answers for. */
  static SourceId parse(String text) {
    try {
      int slash = text.indexOf('/');
      return new SourceId(
          Long.parseUnsignedLong(text.substring(0, Math.max(0, slash)), 16),
          Long.parseLong(text.substring(slash + 1)));
    } catch (NumberFormatException foreign) {
      return new SourceId(0, 0);
    }
  }

  String text() {
    return "%016x/".formatted(node) + serial;
  }
}
