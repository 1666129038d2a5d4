package dev.bitcast.cli.decode;

import java.util.Optional;

/** Counts the printed messages of one input that are unknown or malformed. */
final class UndecodedCounts {
  private long unknown;
  private long malformed;

  void add(Decoded decoded) {
    switch (decoded.status()) {
      case "unknown" -> unknown++;
      case "malformed" -> malformed++;
      default -> {}
    }
  }

  /** Returns a line for people, unless every message was decoded. */
  Optional<String> summary() {
    return unknown + malformed == 0
        ? Optional.empty()
        : Optional.of(unknown + " unknown and " + malformed + " malformed messages");
  }
}
