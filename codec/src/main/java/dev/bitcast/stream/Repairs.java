package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.internal.orbit.Surface;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.stream.internal.queue.FrameStep;
import dev.bitcast.stream.internal.repair.RepairChain;
import dev.bitcast.stream.internal.repair.RepairLosses;
import dev.bitcast.stream.internal.repair.RepairSettings;
import dev.bitcast.stream.internal.repair.Selection;
import dev.bitcast.stream.internal.repair.StationEdits;
import io.netty.channel.ChannelPipeline;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What to change in a stream of {@link RtcmFrame}s. It is immutable, so any thread may use it, for
 * any number of streams: in a pipeline, or with {@link #repairer} without one.
 *
 * <pre>{@code
 * Repairs radio = Repairs.builder().drop(Constellation.GLONASS).msm4().build();
 * radio.addTo(pipeline.addLast(new RtcmFrameDecoder())).addLast(yourHandler);
 * }</pre>
 */
public final class Repairs {
  private final RepairSettings settings;
  private final List<RepairLosses.Kept> keptRanges;
  private final List<String> doubts;
  private final Clock clock;
  private final LeapSeconds leapSeconds;

  private Repairs(RepairSettings settings, Builder builder) {
    this.settings = settings;
    keptRanges = List.copyOf(builder.keptRanges);
    doubts = List.copyOf(builder.doubts);
    clock = builder.clock;
    leapSeconds = builder.leapSeconds;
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
    return settings.equals(builder().build().settings);
  }

  /**
   * Appends a new handler to a pipeline, behind its {@link RtcmFrameDecoder}, and returns that. It
   * takes over each frame and passes on frames that the next handler releases; one that needs no
   * change is not copied. It holds observations back as a {@link FrameFilter} does.
   */
  public ChannelPipeline addTo(ChannelPipeline pipeline) {
    return isEmpty() ? pipeline : pipeline.addLast(new FrameFilter(this));
  }

  /**
   * Returns a new repairer, for one stream without a channel.
   *
   * @param out is lent each frame that results, for the call
   */
  public Repairer repairer(Consumer<? super RtcmFrame> out) {
    return repairer(out, System::nanoTime);
  }

  /** Like the other form, with the monotonic nanoseconds by which waits and periods count. */
  public Repairer repairer(Consumer<? super RtcmFrame> out, LongSupplier nanoTime) {
    return new Repairer(
        this, Objects.requireNonNull(out, "out"), Objects.requireNonNull(nanoTime, "nanoTime"));
  }

  RepairLosses newLosses() {
    return new RepairLosses(settings, keptRanges, doubts);
  }

  FrameStep chain(RepairLosses losses, FrameStep.Host host) {
    return new RepairChain(settings, clock, leapSeconds, losses, host);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Repairs repairs
        && settings.equals(repairs.settings)
        && clock.equals(repairs.clock)
        && leapSeconds.equals(repairs.leapSeconds);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return settings.toString().replaceFirst("RepairSettings", "Repairs");
  }

  /**
   * Collects repairs, in any order, on one thread. What cannot work is refused with an {@link
   * IllegalArgumentException}, whose message is one line that starts with the setting's name.
   */
  public static final class Builder {
    private static final int MAX_TWELVE_BITS = 4095;
    private static final double MAX_ANTENNA_HEIGHT = 6.5535;

    private final SortedSet<Integer> keptTypes = new TreeSet<>();
    private final SortedSet<Integer> droppedTypes = new TreeSet<>();
    private final SortedSet<Integer> addedTypes = new TreeSet<>();
    private final SortedSet<Constellation> kept = new TreeSet<>();
    private final SortedSet<Constellation> dropped = new TreeSet<>();
    private final SortedMap<Integer, Long> periods = new TreeMap<>();
    private final Set<RepairLosses.Kept> keptRanges = new LinkedHashSet<>();
    private final List<String> doubts = new ArrayList<>();
    private boolean framesOnly;
    private boolean endEpochs;
    private long epochMillis;
    private boolean msm4;
    private boolean legacy;
    private @Nullable Double antennaHeight;
    private Clock clock = Clock.systemUTC();
    private LeapSeconds leapSeconds = LeapSeconds.builtIn();
    private @Nullable Integer stationId;
    private @Nullable Vector position;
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

    /** Passes only what is kept. After a conversion, a number may be the old or the new one. */
    public Builder keep(int type) {
      return keepRange(type);
    }

    /** Keeps rising numbers, of which one is expected to come. */
    Builder keepRange(int... types) {
      Arrays.stream(types).forEach(type -> keptTypes.add(checkedType("keep", type)));
      keptRanges.add(new RepairLosses.Kept(types[0], types[types.length - 1]));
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
          !MessageInfo.of(checkedType("period", type)).isObservation(),
          "period cannot thin the observations " + type + "; use epoch-interval");
      periods.put(type, checkedMillis("period", period, 86_400));
      return this;
    }

    /** Converts MSM5, MSM6 and MSM7 to MSM4, which has no Doppler and no GLONASS channel. */
    public Builder msm4() {
      msm4 = true;
      return this;
    }

    /**
     * Replaces MSM by 1004 and 1012, which hold one signal on L1 and one on L2, of GPS and GLONASS.
     * {@link Repairer#warnings} counts the rest.
     */
    public Builder legacy() {
      legacy = true;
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
      require(Surface.isNear(place), "station-position must be " + Surface.NEAR);
      return position(new Vector(place.ecefX(), place.ecefY(), place.ecefZ()));
    }

    /** Like {@link #stationPosition}, in earth-centred metres. */
    public Builder stationEcef(double x, double y, double z) {
      Vector point = new Vector(x, y, z);
      require(Surface.isNear(point), "station-ecef must be in metres, and " + Surface.NEAR);
      return position(point);
    }

    /**
     * Adds a 1006, 1008, 1013 or 1033 where the stream has none, from what its other messages tell.
     */
    public Builder add(int type) {
      require(
          Set.of(1006, 1008, 1013, 1033).contains(type),
          "add takes 1006, 1008, 1013 or 1033, not " + type);
      addedTypes.add(type);
      return this;
    }

    /** Replaces the antenna's name and, if given, its serial number, and adds a 1008. */
    public Builder antenna(String... nameAndSerial) {
      antenna = checkedTexts("antenna", "NAME[,SERIAL]", 2, nameAndSerial);
      return this;
    }

    /**
     * Replaces the height of the antenna above its marker, from 0 to 6.5535 m, and adds a 1006. The
     * coordinates stay those of the antenna.
     */
    public Builder antennaHeight(double metres) {
      require(
          metres >= 0 && metres <= MAX_ANTENNA_HEIGHT, "antenna-height must be from 0 to 6.5535 m");
      antennaHeight = metres;
      return this;
    }

    /** Replaces the receiver's name and, if given, firmware and serial number, and adds a 1033. */
    public Builder receiver(String... nameFirmwareAndSerial) {
      receiver = checkedTexts("receiver", "NAME[,FIRMWARE[,SERIAL]]", 3, nameFirmwareAndSerial);
      return this;
    }

    /** Replaces the table of leap seconds, which an added 1013 sends and GLONASS is matched by. */
    public Builder leapSeconds(LeapSeconds table) {
      leapSeconds = Objects.requireNonNull(table, "table");
      return this;
    }

    /** Replaces the system's clock, which tells today's leap seconds and the week of a 1013. */
    public Builder clock(Clock clock) {
      this.clock = Objects.requireNonNull(clock, "clock");
      return this;
    }

    /** Returns the repairs so far. The builder may go on. */
    public Repairs build() {
      require(!(legacy && msm4), "legacy leaves no MSM for msm4; use one of them");
      SortedSet<Integer> added = new TreeSet<>(addedTypes);
      for (int type : added) {
        require(!droppedTypes.contains(type), "add and drop both name " + type);
      }
      if (!antenna.isEmpty()) {
        added.add(1008);
      }
      if (antennaHeight != null) {
        added.add(1006);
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
          new RepairSettings(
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
              legacy,
              new StationEdits(
                  stationId,
                  position,
                  antennaHeight,
                  passes1006,
                  List.copyOf(added),
                  antenna,
                  receiver)),
          this);
    }

    void doubt(String warning) {
      doubts.add(warning);
    }

    private Builder position(Vector place) {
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
