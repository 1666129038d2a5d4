package dev.bitcast.server.stream;

import static java.util.stream.Collectors.joining;

import dev.bitcast.bits.BitView;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.server.access.PeerText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measures a stream for its sourcetable record. One thread uses it. */
final class StreamMeter {
  private static final List<String> SYSTEMS =
      List.of("GPS", "GLO", "GAL", "SBAS", "QZS", "BDS", "IRS");
  private static final int MAX_TYPES = 100;
  private static final long FORGET_MILLIS = 600_000;
  private static final long FIRST_WINDOW_MILLIS = 2000;
  private static final long WINDOW_MILLIS = 30_000;

  /** A stream is blind after this time without observations, and three of their periods. */
  private static final long BLIND_MILLIS = 10_000;

  /** Frames of one type that arrive this close, like ephemerides, are one sending. */
  private static final long BURST_MILLIS = 300;

  private static final int SIGNAL_MASK_OFFSET = 137;

  /** MSM signals 2 to 7 and 30 to 32 are in the L1 band of every constellation. */
  private static final long L1_SIGNALS = 0x7E00_0007L;

  private static final class Cadence {
    final long[] intervals = new long[5];
    int count;
    long last = -1;
    long seenAt;
    long seconds;
    int carrier;
  }

  private final StreamEntry declared;
  private final StationFrames station;
  private final Map<Integer, Cadence> types = new TreeMap<>();
  private byte[] describedStation = Packet.NOTHING;
  private boolean changed = true;
  private long windowStart;
  private long windowBytes = -1;
  private long window = FIRST_WINDOW_MILLIS;
  private int bitrate;
  private long observationDueAt = Long.MIN_VALUE;
  private boolean blind;

  /** What the source {@code declared} stands wherever the stream does not say otherwise. */
  StreamMeter(StreamEntry declared, StationFrames station) {
    this.declared = declared;
    this.station = station;
  }

  void note(RtcmFrame frame, long now) {
    int type = frame.type();
    Cadence cadence = types.get(type);
    if (cadence == null) {
      if (type == RtcmFrame.NO_TYPE || types.size() == MAX_TYPES) {
        return;
      }
      cadence = new Cadence();
      types.put(type, cadence);
      changed = true;
    }
    // An observation's own time is free of the network's jitter.
    boolean timed = frame.rawEpochTime().isPresent();
    long time = timed ? frame.rawEpochTime().getAsInt() : now;
    if (cadence.last >= 0 && time - cadence.last > (timed ? 0 : BURST_MILLIS)) {
      addInterval(cadence, time - cadence.last);
    }
    cadence.last = time;
    cadence.seenAt = now;
    if (timed) {
      expectObservation(now, cadence.seconds);
    }
    if (timed && carrier(frame) > cadence.carrier) {
      cadence.carrier = carrier(frame);
      changed = true;
    }
  }

  void count(int bytes, long now) {
    if (windowBytes < 0) {
      windowStart = now;
      windowBytes = 0;
      expectObservation(now, 0);
    } else if (now - windowStart >= window) {
      bitrate = (int) Math.min(999_999_999, windowBytes * 8000 / (now - windowStart));
      windowStart = now;
      windowBytes = 0;
      window = Math.min(WINDOW_MILLIS, 2 * window);
      types.values().removeIf(c -> now - c.seenAt > Math.max(FORGET_MILLIS, 3000 * c.seconds));
      changed = true;
    }
    windowBytes += bytes;
    boolean overdue = now >= observationDueAt;
    changed |= overdue != blind;
    blind = overdue;
  }

  boolean hasChanged() {
    return changed || !Arrays.equals(describedStation, station.frames());
  }

  Description describe() {
    changed = false;
    describedStation = station.frames();
    StreamEntry.Builder entry = declared.toBuilder().bitrate(bitrate);
    String systems = systems();
    if (!types.isEmpty()) {
      boolean msm = types.keySet().stream().anyMatch(type -> type > 1070 && type < 1138);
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
    return new Description(entry.build(), site, blind);
  }

  private void expectObservation(long now, long periodSeconds) {
    long patience = Math.max(BLIND_MILLIS, Math.min(FORGET_MILLIS, 3000 * periodSeconds));
    observationDueAt = Math.max(observationDueAt, now + patience);
  }

  private void addInterval(Cadence cadence, long millis) {
    cadence.intervals[cadence.count++ % cadence.intervals.length] = millis;
    long[] sorted =
        Arrays.copyOf(cadence.intervals, Math.min(cadence.count, cadence.intervals.length));
    Arrays.sort(sorted);
    long seconds = Math.max(1, (sorted[(sorted.length - 1) / 2] + 500) / 1000);
    changed |= seconds != cadence.seconds;
    cadence.seconds = seconds;
  }

  private String details() {
    return types.entrySet().stream()
        .map(e -> e.getKey() + (e.getValue().seconds > 0 ? "(" + e.getValue().seconds + ")" : ""))
        .collect(joining(","));
  }

  private String systems() {
    return types.keySet().stream()
        .mapToInt(StreamMeter::system)
        .filter(system -> system >= 0)
        .distinct()
        .sorted()
        .mapToObj(SYSTEMS::get)
        .collect(joining("+"));
  }

  private static int system(int type) {
    if (type >= 1001 && type <= 1004) {
      return 0;
    }
    if (type >= 1009 && type <= 1012) {
      return 1;
    }
    return type > 1070 && type < 1138 ? (type - 1070) / 10 : -1;
  }

  private static int carrier(RtcmFrame observation) {
    int type = observation.type();
    if (type <= 1012) {
      return type == 1001 || type == 1002 || type == 1009 || type == 1010 ? 1 : 2;
    }
    if (type % 10 == 1 || 8 * observation.payloadSize() < SIGNAL_MASK_OFFSET + 32) {
      return 0;
    }
    long signals = BitView.of(observation.payload()).getBits(SIGNAL_MASK_OFFSET, 32);
    return (signals & ~L1_SIGNALS) != 0 ? 2 : 1;
  }
}
