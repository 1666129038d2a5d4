package dev.bitcast.rinex;

import static dev.bitcast.gnss.internal.EphemerisTimes.ROLLOVER;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.internal.EphemerisTimes;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The navigation file. An ephemeris waits for the next epochs, as it may belong to either side of
 * an outage, and is then dated by the nearest. Without epochs, ephemerides date each other.
 */
final class NavigationFile implements Closeable {
  private static final int EPOCHS_TO_WAIT = 2;
  private static final int MAX_WAITING = 256;
  private static final int MAX_REMEMBERED = 8192;
  private static final int NEIGHBOURS = 15;

  /** An ephemeris with the times around it. */
  private static final class Waiting {
    final ReceivedEphemeris ephemeris;
    final List<Long> epochsAfter = new ArrayList<>();
    final List<Long> byNeighbours = new ArrayList<>();
    OptionalLong epochBefore = OptionalLong.empty();
    int neighboursAfter;

    Waiting(ReceivedEphemeris ephemeris) {
      this.ephemeris = ephemeris;
    }
  }

  private final Path path;
  private final HeaderLines header;
  private final long now;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Map<Object, Boolean> seen = new RecentMap<>(MAX_REMEMBERED);

  /** The times that the last new ephemerides have stated. */
  private final Deque<Long> neighbours = new ArrayDeque<>();

  private @Nullable OutputStream out;

  /** The last epoch, or else the user's date. */
  private @Nullable GpsTime known;

  private int messagesSinceEpoch = MAX_WAITING;
  private long records;
  private long blanks;
  private long guesses;

  NavigationFile(Path path, HeaderFields fields, Instant now, @Nullable GpsTime date) {
    this.path = path;
    header = HeaderLines.start("N: GNSS NAV DATA", now, fields);
    header.end();
    this.now = GpsTime.fromUtc(now, LeapSeconds.builtIn()).millis();
    known = date;
  }

  void add(RtcmMessage message) throws IOException {
    ReceivedEphemeris ephemeris = ReceivedEphemeris.of(message);
    if (ephemeris == null) {
      return;
    }
    messagesSinceEpoch = Math.min(MAX_WAITING, messagesSinceEpoch + 1);
    if (ephemeris.isBlank()) {
      blanks++;
    } else if (isNew(ephemeris, ephemeris.stated())) {
      ephemeris.stated().ifPresent(this::addNeighbour);
      Waiting next = new Waiting(ephemeris);
      if (known != null && messagesSinceEpoch < MAX_WAITING) {
        next.epochBefore = OptionalLong.of(known.millis());
      }
      byNeighbours().ifPresent(next.byNeighbours::add);
      waiting.add(next);
      if (waiting.size() > MAX_WAITING) {
        write(waiting.remove());
      }
    }
  }

  private boolean isNew(ReceivedEphemeris ephemeris, Object time) {
    return seen.put(List.of(ephemeris.identity(), time), true) == null;
  }

  private void addNeighbour(long stated) {
    neighbours.add(stated);
    if (neighbours.size() > NEIGHBOURS) {
      neighbours.remove();
    }
    for (Waiting each : waiting) {
      if (++each.neighboursAfter == NEIGHBOURS) {
        byNeighbours().ifPresent(each.byNeighbours::add);
      }
    }
  }

  /** Many are stale and a few are wrong, so this takes a late one but not the latest. */
  private OptionalLong byNeighbours() {
    GpsTime era = known;
    return neighbours.stream()
        .mapToLong(
            time ->
                era == null
                    ? EphemerisTimes.inLatestEra(time, now)
                    : TimeScales.nearest(time, ROLLOVER, era.millis()))
        .sorted()
        .skip(Math.max(0, neighbours.size() - 1) * 3L / 4)
        .findFirst();
  }

  void noteTime(GpsTime epoch) throws IOException {
    known = epoch;
    messagesSinceEpoch = 0;
    for (Waiting each : waiting) {
      each.epochsAfter.add(epoch.millis());
    }
    while (!waiting.isEmpty() && waiting.element().epochsAfter.size() >= EPOCHS_TO_WAIT) {
      write(waiting.remove());
    }
  }

  private void write(Waiting next) throws IOException {
    ReceivedEphemeris ephemeris = next.ephemeris;
    List<Long> epochs = new ArrayList<>(next.epochsAfter);
    next.epochBefore.ifPresent(epochs::add);
    long near = closest(ephemeris, epochs.isEmpty() ? withoutEpochs(next) : epochs);
    OptionalLong received = epochs.isEmpty() ? OptionalLong.empty() : OptionalLong.of(near);
    long time = ephemeris.date().applyAsLong(near);
    // A sender may state another week for the same ephemeris when its own week ends.
    if (isNew(ephemeris, time)) {
      create().write(ephemeris.format().of(time, received).getBytes(US_ASCII));
      records++;
    }
  }

  OutputStream create() throws IOException {
    if (out == null) {
      out = new BufferedOutputStream(Files.newOutputStream(path));
      out.write(header.toBytes());
    }
    return out;
  }

  private List<Long> withoutEpochs(Waiting next) {
    List<Long> times = new ArrayList<>(next.byNeighbours);
    if (next.neighboursAfter < NEIGHBOURS) {
      byNeighbours().ifPresent(times::add);
    }
    if (times.isEmpty()) {
      guesses++;
      times.add(known == null ? now : known.millis());
    }
    return times;
  }

  /** Returns the first of the times, unless another across an outage is closer to the ephemeris. */
  private static long closest(ReceivedEphemeris ephemeris, List<Long> times) {
    long first = times.get(0);
    return times.stream()
        .map(time -> Math.abs(time - first) < TimeScales.HOUR ? first : time)
        .min(Comparator.comparingLong(time -> Math.abs(ephemeris.date().applyAsLong(time) - time)))
        .orElse(first);
  }

  void flush() throws IOException {
    if (out != null) {
      out.flush();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      while (!waiting.isEmpty()) {
        write(waiting.remove());
      }
    } finally {
      if (out != null) {
        out.close();
      }
    }
  }

  long records() {
    return records;
  }

  void addWarnings(List<String> lines) {
    if (blanks > 0) {
      lines.add("ephemerides left out, as they hold no orbit: " + blanks);
    }
    if (guesses > 0) {
      lines.add("ephemerides with a guessed day, as nothing in the stream tells it: " + guesses);
    }
  }
}
