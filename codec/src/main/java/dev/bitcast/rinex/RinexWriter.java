package dev.bitcast.rinex;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.internal.orbit.Surface;
import dev.bitcast.io.EpochReader;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stream of any length as RINEX 3.04, in one pass and bounded memory. It takes epochs for
 * the observation file, and the stream's other messages for the header and the navigation file. It
 * is for one thread, which it blocks, so keep it off an event loop.
 *
 * <pre>{@code
 * try (RtcmReader in = RtcmReader.open(capture);
 *     RinexWriter rinex = RinexWriter.builder().observations(obs).navigation(nav).build()) {
 *   rinex.addAll(in.epochs());
 * }
 * }</pre>
 *
 * <p>A file is created, or emptied, only when there is a first record for it. But observations
 * always get their navigation file, lest an older one be taken for it.
 */
public final class RinexWriter implements Closeable, Flushable {
  private final StationDescriptions stations;
  private final StationChoice choice;
  private final EpochOrder order;
  private final @Nullable ObservationFile observations;
  private final @Nullable NavigationFile navigation;
  private boolean isClosed;

  private RinexWriter(Builder settings) {
    stations = new StationDescriptions(settings.header.copy());
    observations =
        settings.observations == null
            ? null
            : new ObservationFile(
                settings.observations, stations, settings.intervalMillis, settings.clock.instant());
    navigation =
        settings.navigation == null
            ? null
            : new NavigationFile(
                settings.navigation,
                settings.header.copy(),
                settings.clock.instant(),
                settings.date);
    order = new EpochOrder(observations == null ? epoch -> {} : observations::write);
    choice = new StationChoice(settings.stationId, order);
  }

  /** Starts the settings, which need at least one of the two files. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Takes the stream's next epoch. Epochs are held for 30 seconds of their own time and 15 more
   * epochs, so that parts of one are joined and those that come late are put in order.
   */
  public void add(Epoch epoch) throws IOException {
    requireOpen();
    if (navigation != null) {
      navigation.noteTime(epoch.time());
    }
    if (observations != null && !epoch.signals().isEmpty()) {
      choice.add(epoch);
    }
  }

  /** Takes ephemerides, 1005 to 1008, 1033 and 1230, and ignores any other message. */
  public void add(RtcmMessage message) throws IOException {
    requireOpen();
    stations.add(message);
    if (navigation != null) {
      navigation.add(message);
    }
  }

  /** Takes all that a reader has left: its epochs, and the messages between them. */
  public void addAll(EpochReader reader) throws IOException {
    reader.onMessage(
        message -> {
          try {
            add(message);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    try {
      for (Epoch epoch : reader) {
        add(epoch);
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Brings the header up to date, so that the files are valid with all that is no longer held. */
  @Override
  public void flush() throws IOException {
    requireOpen();
    if (observations != null) {
      observations.flush();
    }
    if (navigation != null) {
      navigation.flush();
    }
  }

  /** Writes what is held, and completes the files. */
  @Override
  public void close() throws IOException {
    if (isClosed) {
      return;
    }
    isClosed = true;
    try (navigation;
        observations) {
      choice.finish();
      if (navigation != null && epochs() > 0) {
        navigation.create();
      }
    }
  }

  /** Returns how many epochs have been written. */
  public long epochs() {
    return observations == null ? 0 : observations.epochs();
  }

  /** Returns how many ephemerides have been written. One that is repeated is written once. */
  public long ephemerides() {
    return navigation == null ? 0 : navigation.records();
  }

  /** Returns how often another station has taken over, which comments in the header show. */
  public long stationChanges() {
    return observations == null ? 0 : observations.stationChanges();
  }

  /** Returns how many epochs were left out for being another station's. */
  public long epochsOfOtherStations() {
    return choice.leftOut();
  }

  /** Returns how many epochs were left out for being too far out of order. */
  public long epochsOutOfOrder() {
    return order.leftOut();
  }

  /** Returns a line for people about each thing that was left out, or that the files lack. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    choice.addWarnings(lines);
    order.addWarnings(lines);
    if (observations != null) {
      observations.addWarnings(lines);
    }
    if (navigation != null) {
      navigation.addWarnings(lines);
    }
    return List.copyOf(lines);
  }

  private void requireOpen() throws IOException {
    if (isClosed) {
      throw new IOException("the writer is closed");
    }
  }

  /**
   * The settings of a writer, for one thread. What is set here wins over what the stream says. Text
   * must be printable ASCII that fits its field, or it is refused with an {@link
   * IllegalArgumentException}.
   */
  public static final class Builder {
    private static final int MAX_STATION_ID = 4095;
    private static final double MAX_ANTENNA_HEIGHT = 100_000;

    private final HeaderFields header = new HeaderFields();
    private @Nullable Path observations;
    private @Nullable Path navigation;
    private long intervalMillis;
    private int stationId = StationChoice.ANY;
    private @Nullable GpsTime date;
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    /** Sets the observation file. It must be a regular one, as its header is written again. */
    public Builder observations(Path file) {
      observations = Objects.requireNonNull(file, "file");
      return this;
    }

    /** Sets the navigation file, which holds all constellations. */
    public Builder navigation(Path file) {
      navigation = Objects.requireNonNull(file, "file");
      return this;
    }

    /**
     * Keeps the epoch nearest to each multiple of an interval, if it is within 25 ms. The interval
     * is from 1 ms to a day. A slip in between is flagged at the next one that is kept.
     */
    public Builder epochInterval(Duration interval) {
      if (interval.compareTo(Duration.ofMillis(1)) < 0
          || interval.compareTo(Duration.ofDays(1)) > 0) {
        throw new IllegalArgumentException("the interval must be from 1 ms to a day");
      }
      intervalMillis = interval.toMillis();
      return this;
    }

    /** Takes the epochs of one station only. Otherwise it is the first that is heard. */
    public Builder station(int id) {
      if (id < 0 || id > MAX_STATION_ID) {
        throw new IllegalArgumentException("a station's id is from 0 to 4095, not " + id);
      }
      stationId = id;
      return this;
    }

    /** Sets a day near the recording, for ephemerides that come without epochs. */
    public Builder date(LocalDate nearStart) {
      date = GpsTime.of(nearStart.atTime(LocalTime.NOON));
      return this;
    }

    /** Replaces the clock, which dates the files and places weeks that wrap. */
    public Builder clock(Clock clock) {
      this.clock = Objects.requireNonNull(clock, "clock");
      return this;
    }

    /** Sets the marker's name, of up to 60 characters. Otherwise it is the station's id. */
    public Builder marker(String name) {
      header.marker = HeaderLines.checked("the marker's name", name, 60);
      return this;
    }

    /** Sets the marker's number, such as a DOMES number, of up to 20 characters. */
    public Builder markerNumber(String number) {
      header.markerNumber = HeaderLines.checked("the marker's number", number, 20);
      return this;
    }

    /** Sets who observed, in up to 20 characters. */
    public Builder observer(String name) {
      header.observer = HeaderLines.checked("the observer", name, 20);
      return this;
    }

    /** Sets for whom, in up to 40 characters. */
    public Builder agency(String name) {
      header.agency = HeaderLines.checked("the agency", name, 40);
      return this;
    }

    /** Sets the antenna's IGS name and serial number, of up to 20 characters; empty is unset. */
    public Builder antenna(String type, String serial) {
      header.antenna = HeaderLines.checked("the antenna's type", type, 20);
      header.antennaSerial = HeaderLines.checked("the antenna's serial number", serial, 20);
      return this;
    }

    /** Sets the receiver, in up to 20 characters each; empty is unset. */
    public Builder receiver(String type, String firmware, String serial) {
      header.receiver = HeaderLines.checked("the receiver's type", type, 20);
      header.firmware = HeaderLines.checked("the receiver's firmware", firmware, 20);
      header.receiverSerial = HeaderLines.checked("the receiver's serial number", serial, 20);
      return this;
    }

    /** Sets where the antenna's reference point is, as 1005 would. */
    public Builder stationPosition(GeodeticPosition antenna) {
      if (!Surface.isNear(antenna)) {
        throw new IllegalArgumentException("the position must be " + Surface.NEAR);
      }
      header.position = antenna;
      return this;
    }

    /** Sets how far the antenna's reference point is above the marker. */
    public Builder antennaHeight(double metres) {
      if (!(Math.abs(metres) <= MAX_ANTENNA_HEIGHT)) {
        throw new IllegalArgumentException("the antenna's height must be within 100 km");
      }
      header.antennaHeight = metres;
      return this;
    }

    /** Adds a line of up to 60 characters to both headers. */
    public Builder comment(String text) {
      header.comments.add(HeaderLines.checked("a comment", text, 60));
      return this;
    }

    /** Returns a writer, which has not touched its files yet. */
    public RinexWriter build() {
      if (observations == null && navigation == null) {
        throw new IllegalStateException("set an observation file, a navigation file or both");
      }
      return new RinexWriter(this);
    }
  }
}
