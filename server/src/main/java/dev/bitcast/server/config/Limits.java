package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;

/** The bounds on what peers can make a caster hold or do. Times are in milliseconds. */
public record Limits(
    int connections,
    int mountpoints,
    int handshakes,
    long handshakeMillis,
    int requestBytes,
    int uploadBytesPerSecond,
    int failedLoginsPerMinute,
    long sourceSilenceMillis,
    long sourceGraceMillis,
    long roverStallMillis) {

  static Limits read(Section limits) {
    return new Limits(
        limits.integer("connections", 1, 10_000_000, 100_000),
        limits.integer("mountpoints", 1, 1_000_000, 5000),
        limits.integer("handshakes", 4, 1_000_000, 4096),
        limits.millis("handshake-seconds", 10),
        limits.integer("request-bytes", 512, 65_536, 8192),
        limits.integer("upload-bytes-per-second", 1024, 1 << 30, 1 << 20),
        limits.integer("failed-logins-per-minute", 1, 60_000, 60),
        limits.millis("source-silence-seconds", 60),
        limits.millis("source-grace-seconds", 120),
        limits.millis("rover-stall-seconds", 30));
  }
}
