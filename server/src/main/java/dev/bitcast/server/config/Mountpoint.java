package dev.bitcast.server.config;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.yaml.Section;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings of one mountpoint, or of all that match a pattern. */
public record Mountpoint(
    boolean open,
    boolean listed,
    boolean framesOnly,
    boolean chunked,
    long staleMillis,
    Map<String, Consumer<StreamEntry.Builder>> tableOverrides,
    @Nullable Nearest nearest,
    @Nullable Relay relay,
    @Nullable Derivation derivation,
    BaseSettings base) {

  static final Mountpoint PRIVATE = unconfigured(false);
  static final Mountpoint OPEN = unconfigured(true);
  private static final Set<String> FEEDS = Set.of("nearest", "relay", "derive");

  /** Repairs change what these say, so a derived mountpoint does not take them from its source. */
  private static final Set<String> COLUMNS_OF_THE_STREAM =
      Set.of("format", "format-details", "carrier", "nav-system", "bitrate");

  /** Routes each rover to the nearest of some bases. Distances are in metres. */
  public record Nearest(MountpointNames bases, int margin, int maxDistance) {}

  private record Table(
      Map<String, Consumer<StreamEntry.Builder>> overrides,
      @Nullable GeodeticPosition position,
      @Nullable String format) {}

  /** Returns the relay if it pulls a stream for each rover, and otherwise null. */
  public @Nullable Relay relayPerRover() {
    return relay != null && relay.perRover() ? relay : null;
  }

  /** Tells whether its rovers share one stream, and are not each served by their position. */
  public boolean hasOwnStream() {
    return nearest == null && relayPerRover() == null;
  }

  public boolean takesUploads() {
    return nearest == null && relay == null && derivation == null;
  }

  /** Returns the mountpoints that this one's stream has come through, the last one first. */
  public List<String> sources() {
    return derivation == null ? List.of() : derivation.sources();
  }

  /** {@code settingsOf} gives the settings of a mountpoint that this one is derived from. */
  static Mountpoint read(Section section, Function<String, Mountpoint> settingsOf) {
    Derivation.Read derived = section.section("derive", own -> Derivation.read(own, settingsOf));
    // What the operator hides of a source must not show through a mountpoint derived from it.
    Mountpoint defaults = derived == null ? PRIVATE : derived.source();
    Map<String, Consumer<StreamEntry.Builder>> overrides = new HashMap<>(defaults.tableOverrides);
    overrides.keySet().removeAll(COLUMNS_OF_THE_STREAM);
    Table table = section.sectionOrEmpty("table", Mountpoint::readTable);
    overrides.putAll(table.overrides);
    long staleMillis = defaults.staleMillis + (derived == null ? 0 : derived.epochMillis());
    Mountpoint mountpoint =
        new Mountpoint(
            section.flag("open", false),
            section.flag("listed", defaults.listed),
            section.flag("frames-only", false),
            section.flag("chunked", true),
            section.millis("stale-seconds", (int) ((staleMillis + 999) / 1000)),
            Map.copyOf(overrides),
            section.section("nearest", Mountpoint::readNearest),
            section.section("relay", Relay::read),
            derived == null ? null : derived.derivation(),
            BaseSettings.read(
                section,
                defaults.base.inherited(derived != null && derived.replacesPosition()),
                table.position,
                table.format));
    List<String> feeds = section.keys().stream().filter(FEEDS::contains).toList();
    if (feeds.size() > 1) {
      throw section.mistake(feeds.get(1), "cannot be combined with '" + feeds.get(0) + "'");
    }
    if (mountpoint.nearest != null && mountpoint.framesOnly) {
      throw section.mistake("frames-only", "belongs on the bases, not beside 'nearest'");
    }
    if (!mountpoint.hasOwnStream() && mountpoint.base.pin() != null) {
      throw section.mistake(
          "pin", "belongs on a base, and this mountpoint has no stream of its own");
    }
    return mountpoint;
  }

  private static Mountpoint unconfigured(boolean open) {
    return new Mountpoint(
        open, true, false, true, 5000, Map.of(), null, null, null, BaseSettings.DEFAULTS);
  }

  private static Nearest readNearest(Section section) {
    return new Nearest(
        MountpointNames.read(section, "bases", MountpointNames.ALL),
        section.integer("margin-metres", 0, 1_000_000, 2000),
        section.integer("max-distance-metres", 1, 20_100_000, 20_100_000));
  }

  private static Table readTable(Section section) {
    Map<String, Consumer<StreamEntry.Builder>> overrides = new HashMap<>();
    add(overrides, "identifier", section::text, StreamEntry.Builder::identifier);
    add(overrides, "format", section::text, StreamEntry.Builder::format);
    add(overrides, "format-details", section::text, StreamEntry.Builder::formatDetails);
    add(overrides, "carrier", key -> section.integer(key, 0, 2), StreamEntry.Builder::carrier);
    add(overrides, "nav-system", section::text, StreamEntry.Builder::navSystem);
    add(overrides, "network", section::text, StreamEntry.Builder::network);
    add(overrides, "country", section::text, StreamEntry.Builder::country);
    add(overrides, "nmea", section::flag, StreamEntry.Builder::wantsPosition);
    add(overrides, "network-solution", section::flag, StreamEntry.Builder::networkSolution);
    add(overrides, "generator", section::text, StreamEntry.Builder::generator);
    add(overrides, "fee", section::flag, StreamEntry.Builder::fee);
    add(
        overrides,
        "bitrate",
        key -> section.integer(key, 0, 999_999_999),
        StreamEntry.Builder::bitrate);
    add(overrides, "misc", section::text, StreamEntry.Builder::misc);
    add(
        overrides,
        "position",
        key -> section.value(key, GeodeticPosition::parse),
        StreamEntry.Builder::position);
    return new Table(
        overrides, section.value("position", GeodeticPosition::parse), section.text("format"));
  }

  private static <T> void add(
      Map<String, Consumer<StreamEntry.Builder>> overrides,
      String key,
      Function<String, @Nullable T> reader,
      BiConsumer<StreamEntry.Builder, T> column) {
    T value = reader.apply(key);
    if (value != null) {
      overrides.put(key, entry -> column.accept(entry, value));
    }
  }
}
