package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.gnss.GeodeticPosition;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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

  /** Warns of each option that can have no effect with these inputs and outputs. */
  public void warnIfUselessFor(List<String> ins, List<String> outs) {
    warnIfUselessFor(Stream.concat(ins.stream(), outs.stream()).toList());
    warnIf(
        position != null && !takesPosition(ins),
        "--position is a rover's, and is not sent to a file or serial port"
            + (outs.isEmpty() ? "" : "; that of a base is --station-position"));
    warnIfNoPositionIsSent(ins, outs);
  }

  private static boolean takesPosition(List<String> ins) {
    return ins.stream().anyMatch(in -> Links.isLive(in) && !in.matches("(?is)\\s*serial:.*"));
  }

  /** Tells whether an input is sent a position, be it {@code --position} or a rover's. */
  public boolean sendsPosition(List<String> ins, List<String> outs) {
    boolean hasRover = outs.stream().anyMatch(out -> Links.isLive(out) && !Links.isCaster(out));
    return takesPosition(ins) && (position != null || hasRover);
  }

  /** Warns of the options that say how a position is sent, where none is. */
  public void warnIfNoPositionIsSent(List<String> ins, List<String> outs) {
    warnIf(
        interval != null && !sendsPosition(ins, outs),
        "--position-interval has no effect, as no position is sent; it needs a caster as IN, and --position or a rover");
    warnIf(
        interval != null && interval >= LIKELY_MILLISECONDS,
        "--position-interval is in seconds, not milliseconds");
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
        true,
        Optional.ofNullable(System.getenv(PASSWORD + "_" + place)).orElse(System.getenv(PASSWORD)));
  }
}
