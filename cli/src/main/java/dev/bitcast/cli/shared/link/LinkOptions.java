package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.gnss.GeodeticPosition;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that has an IN or OUT, as a picocli mixin. */
public final class LinkOptions extends CasterOptions {
  @Option(
      names = "--position",
      paramLabel = "LAT,LON,HEIGHT",
      converter = Coordinates.class,
      description = "Send this position to IN, in degrees and metres above the ellipsoid.")
  private @Nullable GeodeticPosition position;

  @Option(
      names = "--position-interval",
      paramLabel = "SECONDS",
      description = "How often to repeat the position (10).")
  private @Nullable Integer interval;

  /** For data that is kept or studied rather than steered by, late is better than never. */
  public static LinkBuilder forRecording(LinkBuilder builder) {
    return builder.queueLimit(32 << 20, Duration.ofDays(365));
  }

  public Optional<GeodeticPosition> position() {
    return Optional.ofNullable(position);
  }

  public LinkBuilder input(String link) {
    LinkBuilder builder = download(link);
    if (interval != null) {
      builder.positionInterval(Duration.ofSeconds(interval));
    }
    return position == null ? builder : builder.position(position);
  }

  /** Takes the OUT at that place in the command, counted from 1. */
  public LinkBuilder output(String link, int place) {
    return builder(
        link,
        Optional.ofNullable(System.getenv(PASSWORD + "_" + place)).orElse(System.getenv(PASSWORD)));
  }
}
