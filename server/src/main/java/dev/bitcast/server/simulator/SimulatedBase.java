package dev.bitcast.server.simulator;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * A base station under a made-up sky of GPS and Galileo. Each second it sends dual-frequency MSM7
 * that agrees with its ephemerides, so a receiver can compute its position and fix RTK against
 * another one. Every ten seconds 1006 and 1033 come first, and each satellite's ephemeris when it
 * rises and every 30 seconds. The same settings give the same bytes.
 *
 * <pre>{@code
 * GpsTime start = GpsTime.fromUtc(Instant.parse("2026-03-04T12:00:00Z"), LeapSeconds.builtIn());
 * SimulatedBase base = new SimulatedBase(1, new GeodeticPosition(48.1, 11.6, 300), start, 0);
 * List<RtcmMessage> firstSecond = base.next();
 * }</pre>
 *
 * <p>One thread at a time may use a base and its streams. It reads no clock, starts no thread and
 * holds nothing that needs closing or releasing.
 */
public final class SimulatedBase {
  private static final int STATION_PERIOD = 10;
  private static final int EPHEMERIS_PERIOD = 30;
  private static final double MAX_HEIGHT = 20_000;
  private static final double MIN_HEIGHT = -1000;

  private final List<RtcmMessage> station;
  private final int stationId;
  private final Receiver receiver;
  private final EpochEncoder encoder = new EpochEncoder(7);
  private final long start;
  private final List<Orbit> orbits = new ArrayList<>();

  /** When each orbit of the current issue was last sent. */
  private final IdentityHashMap<Orbit, Long> sent = new IdentityHashMap<>();

  private long second;

  /**
   * Creates a base.
   *
   * @param start rounded down to a whole second
   * @param seed decides noise and ambiguities, but not the sky
   * @throws IllegalArgumentException if the id is not from 0 to 4095, or the height is not from -1
   *     to 20 km
   */
  public SimulatedBase(int stationId, GeodeticPosition position, GpsTime start, long seed) {
    if (position.height() < MIN_HEIGHT || position.height() > MAX_HEIGHT) {
      throw new IllegalArgumentException(
          "the height must be from -1 to 20 km, not "
              + Math.round(position.height() / 1000)
              + " km");
    }
    StationPosition antenna =
        StationPosition.builder()
            .type(1006)
            .stationId(stationId)
            .gps(true)
            .galileo(true)
            .singleOscillator(true)
            .quarterCycle(1)
            .ecefX(position.ecefX())
            .ecefY(position.ecefY())
            .ecefZ(position.ecefZ())
            .antennaHeight(0)
            .build();
    StationEquipment equipment =
        StationEquipment.builder()
            .type(1033)
            .stationId(stationId)
            .antenna("ADVNULLANTENNA  NONE")
            .antennaSerial("")
            .receiver("BITCAST SIMULATOR")
            .firmware("1")
            .receiverSerial("")
            .build();
    this.station = List.of(antenna, equipment);
    this.stationId = stationId;
    this.receiver = new Receiver(Vector.of(antenna), seed);
    this.start = Math.floorDiv(start.millis(), 1000);
    this.second = this.start;
  }

  /**
   * Returns the messages of the next second, the last of which ends its epoch. The list is the
   * caller's, and the messages are immutable.
   */
  public List<RtcmMessage> next() {
    long issue = Fleet.issueAt(second);
    if (second == start || issue != Fleet.issueAt(second - 1)) {
      renew(issue);
    }
    List<RtcmMessage> messages =
        new ArrayList<>((second - start) % STATION_PERIOD == 0 ? station : List.of());
    List<Observation> signals = new ArrayList<>();
    for (Orbit orbit : orbits) {
      boolean isVisible = signals.addAll(receiver.observe(orbit, (double) (second - issue)));
      if (isVisible
          && second - sent.getOrDefault(orbit, second - EPHEMERIS_PERIOD) >= EPHEMERIS_PERIOD) {
        sent.put(orbit, second);
        messages.add(orbit.ephemeris());
      }
    }
    messages.addAll(encoder.toMessages(Epoch.of(new GpsTime(1000 * second++), stationId, signals)));
    return messages;
  }

  /**
   * Returns the frames of the next seconds, made as fast as they are read; {@link
   * dev.bitcast.stream.PacedInputStream} slows them to real time. Reading moves this base on, as
   * {@link #next} does.
   *
   * @throws IllegalArgumentException if {@code seconds} is negative
   */
  public InputStream stream(long seconds) {
    if (seconds < 0) {
      throw new IllegalArgumentException("seconds must be 0 or more, not " + seconds);
    }
    long end = second + Math.min(seconds, Integer.MAX_VALUE);
    ByteBuf frames = Unpooled.buffer();
    return new InputStream() {
      @Override
      public int read() {
        return fill() ? frames.readUnsignedByte() : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, into.length);
        if (length > 0 && !fill()) {
          return -1;
        }
        int count = Math.min(length, frames.readableBytes());
        frames.readBytes(into, offset, count);
        return count;
      }

      private boolean fill() {
        if (!frames.isReadable() && second < end) {
          frames.clear();
          next().forEach(message -> RtcmEncoder.writeFrame(message, frames));
        }
        return frames.isReadable();
      }
    };
  }

  private void renew(long issue) {
    orbits.clear();
    sent.clear();
    for (Fleet fleet : Fleet.values()) {
      for (int number = 1; number <= fleet.size; number++) {
        orbits.add(new Orbit(fleet.ephemeris(number, issue)));
      }
    }
  }
}
