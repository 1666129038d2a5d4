package dev.bitcast.server.config;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.yaml.Section;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.time.Duration;
import java.util.Locale;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Pulls a mountpoint's stream from another caster.
 *
 * @param perRover whether each rover gets a connection of its own, which carries its position
 * @param maxRovers bounds those connections
 */
public record Relay(
    String url,
    boolean onDemand,
    @Nullable GeodeticPosition position,
    boolean perRover,
    int maxRovers) {

  private static final long SILENCE_MILLIS = 15_000;

  /** All relays share it, as making one reads the system's certificates. */
  private static @Nullable SslContext tls;

  /** Describes a link to the other caster, without blocking. */
  public LinkBuilder link(long staleMillis) {
    LinkBuilder builder =
        Link.builder(url).silenceTimeout(Duration.ofMillis(Math.max(SILENCE_MILLIS, staleMillis)));
    if (position != null) {
      builder.position(position);
    }
    return isSecure(url) ? builder.tls(tls()) : builder;
  }

  @Override
  public String toString() {
    return "Relay"; // The URL may hold a password.
  }

  static Relay read(Section section) {
    boolean onDemand = section.flag("on-demand", false);
    GeodeticPosition position = section.value("position", GeodeticPosition::parse);
    boolean perRover = section.flag("per-rover", false);
    Integer maxRovers = section.integer("max-rovers", 1, 1_000_000);
    if (perRover && position != null) {
      throw section.mistake(
          "position", "cannot be combined with 'per-rover', which sends the rover's");
    }
    if (!perRover && maxRovers != null) {
      throw section.mistake("max-rovers", "needs 'per-rover: true'");
    }
    String url = section.required("url", Relay::checkedUrl);
    return new Relay(url, onDemand, position, perRover, maxRovers == null ? 1000 : maxRovers);
  }

  private static String checkedUrl(String url) {
    if (!url.matches("(?i)ntrips?://.+/[^/@]+/?|tcp://.+")) {
      throw new IllegalArgumentException(
          "must be like ntrip://USER:PASSWORD@HOST:2101/MOUNT, or start with ntrips:// or tcp://");
    }
    LinkBuilder checked = Link.builder(url);
    if (isSecure(url)) {
      checked.tls(tls());
    }
    return url;
  }

  private static boolean isSecure(String url) {
    return url.toLowerCase(Locale.ROOT).startsWith("ntrips:");
  }

  private static synchronized SslContext tls() {
    if (tls == null) {
      try {
        tls = SslContextBuilder.forClient().build();
      } catch (SSLException e) {
        throw new IllegalArgumentException("cannot use TLS: " + e.getMessage(), e);
      }
    }
    return tls;
  }
}
