package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import io.netty.channel.ChannelPipeline;
import io.netty.util.concurrent.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What to change in a stream of {@link RtcmFrame}s. It is immutable, so any thread may use it, for
 * any number of channels.
 *
 * <pre>{@code
 * Repairs radio = Repairs.builder().drop(Constellation.GLONASS).msm4().build();
 * radio.addTo(pipeline.addLast(new RtcmFrameDecoder())).addLast(yourHandler);
 * }</pre>
 */
public final class Repairs {
  private final Settings settings;

  private record Settings(
      boolean framesOnly,
      boolean endEpochs,
      Selection selection,
      long epochMillis,
      Map<Integer, Long> periods,
      boolean msm4,
      StationEdits station) {}

  private Repairs(Settings settings) {
    this.settings = settings;
  }

  /** Returns a builder that changes nothing yet. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the names that {@link Builder#set} takes. Later releases may add names. */
  public static List<String> names() {
    return RepairText.NAMES;
  }

  /** Returns whether nothing was asked for, so that a stream may pass without being framed. */
  public boolean isEmpty() {
    return equals(builder().build());
  }

  /**
   * Appends new handlers to a pipeline, behind its {@link RtcmFrameDecoder}, and returns it. They
   * take over each frame and pass on frames that the next handler releases; one that needs no
   * change is not copied. They run on the event loop and use its timers, so an {@code
   * EmbeddedChannel} of a live stream needs {@code runPendingTasks} now and then.
   */
  public ChannelPipeline addTo(ChannelPipeline pipeline) {
    // The station comes first, to learn from messages that are then dropped.
    if (!settings.station.isEmpty()) {
      pipeline.addLast(new StationRewriter(settings.station));
    }
    if (settings.msm4
        || settings.endEpochs
        || !settings.selection.isEmpty()
        || settings.epochMillis > 0
        || !settings.periods.isEmpty()) {
      pipeline.addLast(new FrameFilter(wanted(pipeline), settings.endEpochs));
    }
    return settings.msm4 ? pipeline.addLast(new Msm4Converter()) : pipeline;
  }

  /** One filter makes every choice, so that an observation is held back only once. */
  private Predicate<RtcmFrame> wanted(ChannelPipeline pipeline) {
    Predicate<RtcmFrame> wanted = frame -> true;
    // The thinners take their time from all observations, so they come before the selection.
    if (!settings.periods.isEmpty()) {
      wanted = new PeriodThinner(settings.periods, () -> ticker(pipeline).nanoTime());
    }
    if (settings.epochMillis > 0) {
      wanted = wanted.and(new EpochThinner(settings.epochMillis));
    }
    wanted = wanted.and(frame -> settings.selection.passes(frame, settings.msm4));
    return settings.msm4 ? wanted.and(new MsmTwins()) : wanted;
  }

  private static Ticker ticker(ChannelPipeline pipeline) {
    return pipeline.channel().eventLoop().ticker();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Repairs repairs && settings.equals(repairs.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return settings.toString().replaceFirst("Settings", "Repairs");
  }

  /**
   * Collects repairs, in any order, on one thread. What cannot work is refused with an {@link
   * IllegalArgumentException}, whose message is one line that starts with the setting's name.
   */
  public static final class Builder {
    private static final int MAX_TWELVE_BITS = 4095;
    private static final double MAX_HEIGHT = 100_000;

    private final SortedSet<Integer> keptTypes = new TreeSet<>();
    private final SortedSet<Integer> droppedTypes = new TreeSet<>();
    private final SortedSet<Integer> addedTypes = new TreeSet<>();
    private final SortedSet<Constellation> kept = new TreeSet<>();
    private final SortedSet<Constellation> dropped = new TreeSet<>();
    private final SortedMap<Integer, Long> periods = new TreeMap<>();
    private boolean framesOnly;
    private boolean endEpochs;
    private long epochMillis;
    private boolean msm4;
    private @Nullable Integer stationId;
    private StationEdits.@Nullable Ecef position;
    private List<String> antenna = List.of();
    private List<String> receiver = List.of();

    private Builder() {}

    /**
     * Takes a repair as text, as a command line or a configuration file has it: {@code set("keep",
     * "1005,gps")}, {@code set("msm4", "true")}. A list adds to what was given before.
     */
    public Builder set(String name, String value) {
      new RepairText(this, name, value).apply();
      return this;
    }

    /** Asks for nothing but what every repair does: to leave out bytes that are not RTCM 3. */
    public Builder framesOnly() {
      framesOnly = true;
      return this;
    }

    /** Sets the end-of-epoch flag on the last observation of each epoch that comes without one. */
    public Builder endEpochs() {
      endEpochs = true;
      return this;
    }

    /** Passes only what is kept. With {@link #msm4}, a number may be the old or the new one. */
    public Builder keep(int type) {
      keptTypes.add(checkedType("keep", type));
      return this;
    }

    /** Keeps a constellation's messages. Those of no constellation stay unless numbers are kept. */
    public Builder keep(Constellation constellation) {
      kept.add(constellation);
      return this;
    }

    /** Leaves out a message number of the input, even if it is kept. */
    public Builder drop(int type) {
      droppedTypes.add(checkedType("drop", type));
      return this;
    }

    /** Leaves out a constellation's observations, ephemerides, biases and corrections. */
    public Builder drop(Constellation constellation) {
      dropped.add(constellation);
      return this;
    }

    /** Passes the epochs at multiples of this interval in GPS time, from 10 ms to an hour. */
    public Builder epochInterval(Duration interval) {
      epochMillis = checkedMillis("epoch-interval", interval, 3600);
      return this;
    }

    /**
     * Passes a message that is no observation once in a period, from 10 ms to a day. An ephemeris
     * or a description of the station that has changed passes at once.
     */
    public Builder period(int type, Duration period) {
      require(
          !MessageKinds.isObservation(checkedType("period", type)),
          "period cannot thin the observations " + type + "; use epoch-interval");
      periods.put(type, checkedMillis("period", period, 86_400));
      return this;
    }

    /** Converts MSM5, MSM6 and MSM7 to MSM4, which has no Doppler and no GLONASS channel. */
    public Builder msm4() {
      msm4 = true;
      return this;
    }

    /** Replaces the station id, from 0 to 4095, in every message that has one. */
    public Builder stationId(int id) {
      require(id >= 0 && id <= MAX_TWELVE_BITS, "station-id must be from 0 to 4095, not " + id);
      stationId = id;
      return this;
    }

    /** Replaces the antenna reference point in 1005 and 1006, or adds a 1005 if neither comes. */
    public Builder stationPosition(GeodeticPosition place) {
      require(
          Math.abs(place.height()) <= MAX_HEIGHT,
          "station-position must be within 100 km of the ellipsoid");
      return position(new StationEdits.Ecef(place.ecefX(), place.ecefY(), place.ecefZ()));
    }

    /** Like {@link #stationPosition}, in earth-centred metres. */
    public Builder stationEcef(double x, double y, double z) {
      require(
          Double.isFinite(x + y + z)
              && Math.abs(x) + Math.abs(y) + Math.abs(z) > MAX_HEIGHT
              && Math.abs(x) + Math.abs(y) + Math.abs(z) < 1000 * MAX_HEIGHT
              && Math.abs(GeodeticPosition.fromEcef(x, y, z).height()) <= MAX_HEIGHT,
          "station-ecef must be in metres, and within 100 km of the ellipsoid");
      return position(new StationEdits.Ecef(x, y, z));
    }

    /** Adds a 1008 or a 1033 where the stream has none, from what its other messages tell. */
    public Builder add(int type) {
      require(type == 1008 || type == 1033, "add takes 1008 or 1033, not " + type);
      addedTypes.add(type);
      return this;
    }

    /** Replaces the antenna's name and, if given, its serial number, and adds a 1008. */
    public Builder antenna(String... nameAndSerial) {
      antenna = checkedTexts("antenna", "NAME[,SERIAL]", 2, nameAndSerial);
      return this;
    }

    /** Replaces the receiver's name and, if given, firmware and serial number, and adds a 1033. */
    public Builder receiver(String... nameFirmwareAndSerial) {
      receiver = checkedTexts("receiver", "NAME[,FIRMWARE[,SERIAL]]", 3, nameFirmwareAndSerial);
      return this;
    }

    /** Returns the repairs so far. The builder may go on. */
    public Repairs build() {
      SortedSet<Integer> added = new TreeSet<>(addedTypes);
      for (int type : added) {
        require(!droppedTypes.contains(type), "add and drop both name " + type);
      }
      if (!antenna.isEmpty()) {
        added.add(1008);
      }
      if (!receiver.isEmpty()) {
        added.add(1033);
      }
      Set<Integer> passed = new TreeSet<>(keptTypes);
      if (!passed.isEmpty()) {
        passed.addAll(added);
        if (position != null) {
          passed.add(1005);
        }
      }
      boolean passes1006 =
          (passed.isEmpty() || passed.contains(1006)) && !droppedTypes.contains(1006);
      return new Repairs(
          new Settings(
              framesOnly,
              endEpochs,
              new Selection(
                  Set.copyOf(passed),
                  Set.copyOf(kept),
                  Set.copyOf(droppedTypes),
                  Set.copyOf(dropped)),
              epochMillis,
              Map.copyOf(periods),
              msm4,
              new StationEdits(
                  stationId, position, passes1006, List.copyOf(added), antenna, receiver)));
    }

    private Builder position(StationEdits.Ecef place) {
      require(position == null, "station-position or station-ecef may be given only once");
      position = place;
      return this;
    }

    private static int checkedType(String name, int type) {
      require(
          type >= 0 && type <= MAX_TWELVE_BITS,
          name + " takes message numbers up to 4095, not " + type);
      return type;
    }

    private static long checkedMillis(String name, Duration time, int maxSeconds) {
      require(
          time.compareTo(Duration.ofMillis(10)) >= 0
              && time.compareTo(Duration.ofSeconds(maxSeconds)) <= 0,
          name + " must be from 0.01 to " + maxSeconds + " seconds");
      return time.toMillis();
    }

    private static List<String> checkedTexts(String name, String form, int max, String[] texts) {
      require(
          texts.length >= 1 && texts.length <= max && !texts[0].isBlank(),
          name + " is written " + form);
      for (String text : texts) {
        require(text.matches("[ -~]{0,31}"), name + " takes up to 31 ASCII characters a part");
      }
      return List.of(texts);
    }

    private static void require(boolean holds, String rule) {
      if (!holds) {
        throw new IllegalArgumentException(rule);
      }
    }
  }
}
