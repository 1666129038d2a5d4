package dev.bitcast.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** What a cluster's things are called in NATS. */
record Subjects(String cluster) {
  String everyNode() {
    return cluster + ".nodes";
  }

  String node(long id) {
    return cluster + ".node." + HexFormat.of().toHexDigits(id);
  }

  String stream(String mountpoint) {
    return cluster + ".stream." + token(mountpoint);
  }

  String bucket() {
    return cluster + "-leases";
  }

  /** Turns any name into one token of its own, which holds no wildcard, dot or space. */
  static String token(String name) {
    StringBuilder token = new StringBuilder();
    for (byte b : name.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || b == '-' || b == '_')) {
        token.append((char) b);
      } else {
        token.append('=').append(HexFormat.of().toHexDigits(b));
      }
    }
    return token.toString();
  }
}
