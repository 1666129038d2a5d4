package dev.bitcast.server.config;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator should know of the settings in force. Each text is one printable line.
 *
 * @param reloadFailure why the files on disk are not the ones in force, or null
 * @param certificate null without a TLS port
 * @param warnings settings that were accepted and cannot work
 */
public record SettingsStatus(
    @Nullable ReloadFailure reloadFailure,
    @Nullable CertificateValidity certificate,
    List<String> warnings) {

  public static final SettingsStatus SOUND = new SettingsStatus(null, null, List.of());

  /** The latest mistake, and the time since which reloads have failed. */
  public record ReloadFailure(Instant since, String message) {}
}
