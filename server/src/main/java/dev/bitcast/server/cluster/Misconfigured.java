package dev.bitcast.server.cluster;

import java.io.IOException;

/**
 * A failure that waiting will not mend. It stops a caster from starting, but never a running one.
 */
final class Misconfigured extends IOException {
  private static final long serialVersionUID = 1;

  Misconfigured(String message, Throwable cause) {
    super(message, cause);
  }
}
