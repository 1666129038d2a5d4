package dev.bitcast.server.config;

import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.StreamEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of one mountpoint, or of all that match a pattern. */
public record Mountpoint(
    boolean open,
    boolean listed,
    boolean framesOnly,
    boolean chunked,
    long staleMillis,
    List<Consumer<StreamEntry.Builder>> tableOverrides,
    @Nullable Nearest nearest,
    @Nullable Relay relay) {

  static final Mountpoint PRIVATE = read(Section.empty());
  static final Mountpoint OPEN =
      new Mountpoint(true, true, false, true, PRIVATE.staleMillis, List.of(), null, null);

  /** Routes each rover to the nearest of some bases. Distances are in metres. */
  public record Nearest(Names bases, int margin, int maxDistance) {}

  /** Pulls the stream from another caster. */
  public record Relay(String url, boolean onDemand, @Nullable GeodeticPosition position) {
    @Override
    public String toString() {
      return "Relay"; // The URL may hold a password.
    }
  }

  public boolean takesUploads() {
    return nearest == null && relay == null;
  }

  static Mountpoint read(Section section) {
    Mountpoint mountpoint =
        new Mountpoint(
            section.flag("open", false),
            section.flag("listed", true),
            section.flag("frames-only", false),
            section.flag("chunked", true),
            section.millis("stale-seconds", 5),
            section.sectionOrEmpty("table", Mountpoint::readTable),
            section.section("nearest", Mountpoint::readNearest),
            section.section("relay", Mountpoint::readRelay));
    if (mountpoint.nearest != null && mountpoint.relay != null) {
      throw section.mistake("relay", "cannot be combined with 'nearest'");
    }
    if (mountpoint.nearest != null && mountpoint.framesOnly) {
      throw section.mistake("frames-only", "belongs on the bases, not beside 'nearest'");
    }
    return mountpoint;
  }

  private static Nearest readNearest(Section section) {
    return new Nearest(
        section.names("bases", Names.ALL),
        section.integer("margin-metres", 0, 1_000_000, 2000),
        section.integer("max-distance-metres", 1, 20_100_000, 20_100_000));
  }

  private static Relay readRelay(Section section) {
    boolean onDemand = section.flag("on-demand", false);
    GeodeticPosition position = section.value("position", Mountpoint::position);
    return new Relay(section.required("url", Mountpoint::relayUrl), onDemand, position);
  }

  private static String relayUrl(String url) {
    if (!url.matches("(?i)ntrips?://.+/[^/@]+/?|tcp://.+")) {
      throw new IllegalArgumentException(
          "must be like ntrip://USER:PASSWORD@HOST:2101/MOUNT, or start with ntrips:// or tcp://");
    }
    LinkBuilder unusedButChecked = Link.builder(url);
    return url;
  }

  private static List<Consumer<StreamEntry.Builder>> readTable(Section section) {
    List<Consumer<StreamEntry.Builder>> overrides = new ArrayList<>();
    add(overrides, section.text("identifier"), StreamEntry.Builder::identifier);
    add(overrides, section.text("format"), StreamEntry.Builder::format);
    add(overrides, section.text("format-details"), StreamEntry.Builder::formatDetails);
    add(overrides, section.integer("carrier", 0, 2), StreamEntry.Builder::carrier);
    add(overrides, section.text("nav-system"), StreamEntry.Builder::navSystem);
    add(overrides, section.text("network"), StreamEntry.Builder::network);
    add(overrides, section.text("country"), StreamEntry.Builder::country);
    add(overrides, section.flag("nmea"), StreamEntry.Builder::wantsPosition);
    add(overrides, section.flag("network-solution"), StreamEntry.Builder::networkSolution);
    add(overrides, section.text("generator"), StreamEntry.Builder::generator);
    add(overrides, section.flag("fee"), StreamEntry.Builder::fee);
    add(overrides, section.integer("bitrate", 0, 999_999_999), StreamEntry.Builder::bitrate);
    add(overrides, section.text("misc"), StreamEntry.Builder::misc);
    GeodeticPosition position = section.value("position", Mountpoint::position);
    add(overrides, position, StreamEntry.Builder::position);
    return List.copyOf(overrides);
  }

  private static <T> void add(
      List<Consumer<StreamEntry.Builder>> overrides,
      @Nullable T value,
      BiConsumer<StreamEntry.Builder, T> column) {
    if (value != null) {
      overrides.add(entry -> column.accept(entry, value));
    }
  }

  private static GeodeticPosition position(String text) {
    // Degrees need their decimal point, or "48,5" would pass for 48 north, 5 east.
    if (!text.matches("[-+]?\\d+\\.\\d+ *, *[-+]?\\d+\\.\\d+( *, *[-+]?\\d+(\\.\\d+)?)?")) {
      throw new IllegalArgumentException(
          "must be latitude, longitude and optional height, like 48.12, 11.52, not '" + text + "'");
    }
    String[] parts = text.split(",", -1);
    return new GeodeticPosition(
        Double.parseDouble(parts[0]),
        Double.parseDouble(parts[1]),
        parts.length > 2 ? Double.parseDouble(parts[2]) : 0);
  }
}
