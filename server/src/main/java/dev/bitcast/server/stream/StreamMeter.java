package dev.bitcast.server.stream;

import static dev.bitcast.gnss.Constellation.BEIDOU;
import static dev.bitcast.gnss.Constellation.GALILEO;
import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.gnss.Constellation.NAVIC;
import static dev.bitcast.gnss.Constellation.QZSS;
import static dev.bitcast.gnss.Constellation.SBAS;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.server.access.PeerText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Measures a stream for its sourcetable record. One thread uses it. */
final class StreamMeter {
  /** That of the MSM numbers, which is the usual one in sourcetables. */
  private static final List<Constellation> SYSTEM_ORDER =
      List.of(GPS, GLONASS, GALILEO, SBAS, QZSS, BEIDOU, NAVIC);

  private static final int MAX_TYPES = 100;
  private static final long FORGET_MILLIS = 600_000;
  private static final long FIRST_WINDOW_MILLIS = 2000;
  private static final long WINDOW_MILLIS = 30_000;

  /** Frames of one type that arrive this close, like ephemerides, are one sending. */
  private static final long BURST_MILLIS = 300;

  /** MSM signals 2 to 7 and 30 to 32 are in the L1 band of every constellation. */
  private static final long L1_SIGNALS = 0x7E00_0007L;

  private static final int BEYOND_L1 = 2;

  private static final class Cadence {
    final long[] intervals = new long[5];
    int count;
    long seenAt;
    long seconds;
    int carrier;
  }

  private final StreamEntry declared;
  private final StationFrames station;
  private final Map<Integer, Cadence> types = new TreeMap<>();
  private final StreamClock clock = StreamClock.ofMessages(FORGET_MILLIS);
  private byte[] describedStation = Packet.NOTHING;
  private boolean changed = true;
  private long windowStart;
  private long windowBytes = -1;
  private long window = FIRST_WINDOW_MILLIS;
  private int bitrate;

  /** What the source {@code declared} stands wherever the stream does not say otherwise. */
  StreamMeter(StreamEntry declared, StationFrames station) {
    this.declared = declared;
    this.station = station;
  }

  void note(RtcmFrame frame, @Nullable ObservationHeader header, long now) {
    int type = frame.type();
    Cadence cadence = types.get(type);
    if (cadence == null) {
      if (type == RtcmFrame.NO_TYPE || types.size() == MAX_TYPES) {
        return;
      }
      cadence = new Cadence();
      cadence.seenAt = now;
      types.put(type, cadence);
      changed = true;
    }
    if (header == null) {
      if (now - cadence.seenAt > BURST_MILLIS) {
        addInterval(cadence, now - cadence.seenAt);
      }
    } else {
      // An observation's own time is free of the network's jitter.
      clock.next(header);
      if (clock.lastInterval() > 0) {
        addInterval(cadence, clock.lastInterval());
      }
      int carrier = cadence.carrier == BEYOND_L1 ? BEYOND_L1 : carrier(frame);
      changed |= carrier > cadence.carrier;
      cadence.carrier = Math.max(carrier, cadence.carrier);
    }
    cadence.seenAt = now;
  }

  void count(int bytes, long now) {
    if (windowBytes < 0) {
      windowStart = now;
      windowBytes = 0;
    } else if (now - windowStart >= window) {
      bitrate = (int) Math.min(999_999_999, windowBytes * 8000 / (now - windowStart));
      windowStart = now;
      windowBytes = 0;
      window = Math.min(WINDOW_MILLIS, 2 * window);
      types.values().removeIf(c -> now - c.seenAt > Math.max(FORGET_MILLIS, 3000 * c.seconds));
      changed = true;
    }
    windowBytes += bytes;
  }

  boolean hasChanged() {
    return changed || !Arrays.equals(describedStation, station.frames());
  }

  StreamEntry entry() {
    changed = false;
    describedStation = station.frames();
    StreamEntry.Builder entry = declared.toBuilder().bitrate(bitrate);
    String systems = systems();
    if (!types.isEmpty()) {
      boolean msm = types.keySet().stream().anyMatch(type -> MessageInfo.of(type).msmLevel() > 0);
      entry.format(msm ? "RTCM 3.3" : "RTCM 3").formatDetails(details());
    } else if (bitrate > 0 && declared.format().isEmpty()) {
      entry.format("RAW");
    }
    if (!systems.isEmpty()) {
      entry.navSystem(systems);
      entry.carrier(types.values().stream().mapToInt(c -> c.carrier).max().orElse(0));
    }
    if (!station.receiver().isBlank()) {
      entry.generator(PeerText.printable(station.receiver().trim()));
    }
    Site site = station.site();
    if (site != null) {
      entry.position(site.position());
    }
    return entry.build();
  }

  private void addInterval(Cadence cadence, long millis) {
    cadence.intervals[cadence.count++ % cadence.intervals.length] = millis;
    // The median stays where it is.
    if (cadence.seconds == seconds(millis)) {
      return;
    }
    long[] sorted =
        Arrays.copyOf(cadence.intervals, Math.min(cadence.count, cadence.intervals.length));
    Arrays.sort(sorted);
    long seconds = seconds(sorted[(sorted.length - 1) / 2]);
    changed |= seconds != cadence.seconds;
    cadence.seconds = seconds;
  }

  private static long seconds(long millis) {
    return Math.max(1, (millis + 500) / 1000);
  }

  private String details() {
    return types.entrySet().stream()
        .map(e -> e.getKey() + (e.getValue().seconds > 0 ? "(" + e.getValue().seconds + ")" : ""))
        .collect(joining(","));
  }

  private String systems() {
    return types.keySet().stream()
        .map(MessageInfo::of)
        .filter(MessageInfo::isObservation)
        .sorted(comparing(info -> SYSTEM_ORDER.indexOf(info.constellation())))
        .map(info -> ConstellationNames.inSourcetable(requireNonNull(info.constellation())))
        .distinct()
        .collect(joining("+"));
  }

  /** Returns the sourcetable's code: 0 without phase, 1 for L1, and 2 for more. */
  private static int carrier(RtcmFrame observation) {
    MessageInfo info = MessageInfo.of(observation.type());
    if (info.msmLevel() == 0) {
      return info.hasL2() ? BEYOND_L1 : 1;
    }
    if (info.msmLevel() == 1 || !info.signalMask().isWithin(observation.payloadSize())) {
      return 0;
    }
    return (info.signalMask().read(observation, 0) & ~L1_SIGNALS) != 0 ? BEYOND_L1 : 1;
  }
}
