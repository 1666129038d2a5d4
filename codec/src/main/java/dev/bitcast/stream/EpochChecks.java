package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.PastLeapSeconds;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.internal.ConstellationNames;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** Watches one station's epochs for their end, their times and their satellites. */
final class EpochChecks {
  /** Four for a position and a clock, and one more to fix ambiguities. */
  private static final int MIN_SATELLITES = 5;

  /** What GPS time has been ahead of UTC since RTCM 3 came out, at least. */
  private static final int FEWEST_LEAP_SECONDS = 13;

  private static final long ENDED = 0;

  private record View(
      GpsTime time, long seenAt, Set<String> satellites, Map<String, Observation> signals) {}

  private final InspectionTime time;

  /** The messages since the last end of an epoch. */
  private final Map<Constellation, ObservationHeader> open = new EnumMap<>(Constellation.class);

  private final Map<Constellation, View> sky = new EnumMap<>(Constellation.class);

  /** How far each constellation was ahead of the first one in its epoch. */
  private final Map<Constellation, Samples> leads = new EnumMap<>(Constellation.class);

  /** For each epoch {@link #ENDED}, or the number of the message that should have ended it. */
  private final Samples ends;

  private final Samples satellites;
  private Constellation reference = Constellation.GPS;
  private int lastType;
  private long lastTime;
  private boolean hasGlonass;

  EpochChecks(InspectionTime time) {
    this.time = time;
    ends = new Samples(time.isLive());
    satellites = new Samples(time.isLive());
  }

  void note(ObservationHeader header) {
    if (header.isTimed()) {
      ObservationHeader before = open.get(header.system());
      if (before != null
          && before.millis() != header.millis()
          && header.gpsTimeOfDay(PastLeapSeconds.LATEST) != lastTime) {
        // Without a flag, neighbours that are one step apart may belong to two epochs.
        close(lastType, Math.abs(header.since(before.millis())));
      }
      lastTime = header.gpsTimeOfDay(PastLeapSeconds.LATEST);
      open.put(header.system(), header);
      hasGlonass |= header.system() == Constellation.GLONASS;
    }
    lastType = header.type();
    if (header.endsEpoch()) {
      close(ENDED, 0);
    }
  }

  private void close(long end, long doubt) {
    ends.add(end);
    satellites.add(
        views()
            .filter(view -> view.getKey() != Constellation.SBAS)
            .mapToLong(view -> view.getValue().satellites.size())
            .sum());
    open.values().stream()
        .filter(header -> header.system() != Constellation.GLONASS)
        .findFirst()
        .ifPresent(first -> compareWith(first, doubt));
    open.clear();
  }

  private void compareWith(ObservationHeader first, long doubt) {
    for (ObservationHeader other : open.values()) {
      long lead = other.since(first.millis());
      boolean isGlonass = other.system() == Constellation.GLONASS;
      if (other.system() != first.system()
          && (doubt == 0 || (!isGlonass && Math.abs(lead) != doubt))) {
        reference = first.system();
        leads.computeIfAbsent(other.system(), system -> new Samples(time.isLive())).add(lead);
      }
    }
  }

  /** An epoch may come in parts. */
  void note(Epoch epoch) {
    for (Observation signal : epoch.signals()) {
      View view = sky.get(signal.constellation());
      if (view == null || !view.time.equals(epoch.time())) {
        view = new View(epoch.time(), time.pace(), new HashSet<>(), new TreeMap<>());
        sky.put(signal.constellation(), view);
      }
      view.satellites.add(signal.satellite());
      view.signals.put(signal.satellite() + signal.code(), signal);
    }
  }

  private Stream<Map.Entry<Constellation, View>> views() {
    long oldest = time.pace() - time.patience();
    return sky.entrySet().stream().filter(view -> view.getValue().seenAt >= oldest);
  }

  List<Observation> signals() {
    return views().flatMap(view -> view.getValue().signals.values().stream()).toList();
  }

  boolean hasGlonass() {
    return hasGlonass;
  }

  /**
   * Adds what is wrong.
   *
   * @param leapSeconds those of the stream's date or, if that is not known, of today
   */
  void diagnose(Findings findings, int leapSeconds, boolean isDated) {
    LongPredicate isUnended = end -> end != ENDED;
    if (ends.isCommon(isUnended)) {
      findings.add(
          Finding.Kind.NO_END_OF_EPOCH,
          true,
          "Epochs have no end-of-epoch flag",
          "In %s the last message, %s, says that more follow."
              .formatted(ends.share(isUnended), ends.commonest(isUnended)),
          "The base never sets it, or something drops each epoch's last message, and rovers wait for"
              + " it. Update the base or turn that message off, or use relay --end-epochs.");
    }
    LongPredicate isFew = count -> count < MIN_SATELLITES;
    if (satellites.isCommon(isFew)) {
      findings.add(
          Finding.Kind.TOO_FEW_SATELLITES,
          true,
          "The base sees too few satellites",
          "%s have fewer than %s, most often %s, not counting SBAS."
              .formatted(satellites.share(isFew), MIN_SATELLITES, satellites.commonest(isFew)),
          "Give the base's antenna a clear sky, check its cable, and turn on more constellations.");
    }
    leads.forEach(
        (system, seen) -> {
          boolean isGlonass = system == Constellation.GLONASS;
          long due = isGlonass ? -1000L * leapSeconds : 0;
          long latest = isGlonass && !isDated ? -1000L * FEWEST_LEAP_SECONDS : due;
          LongPredicate isOff = lead -> lead < due || lead > latest || lead % 1000 != 0;
          if (seen.isCommon(isOff) && views().anyMatch(view -> view.getKey() == system)) {
            addOutOfStep(findings, system, seen.commonest(isOff) - due, seen.share(isOff));
          }
        });
  }

  private void addOutOfStep(Findings findings, Constellation system, long lead, String share) {
    String name = ConstellationNames.title(system);
    String cause = "The base gives " + name + " a wrong time.";
    if (system == Constellation.GLONASS && lead % 1000 == 0 && Math.abs(lead) < 60_000) {
      cause = "The base has the wrong leap seconds, which can last 15 minutes after a cold start.";
    } else if (system == Constellation.BEIDOU && lead == TimeScales.BEIDOU_LAG) {
      cause = "The base sends GPS time in place of BeiDou time.";
    }
    findings.add(
        Finding.Kind.OUT_OF_STEP,
        true,
        name + " is out of step with " + ConstellationNames.title(reference),
        "In %s its time is %s %s, so rovers split the epoch and lose satellites."
            .formatted(share, Findings.time(Math.abs(lead)), lead > 0 ? "ahead" : "behind"),
        "%s Update its firmware, or use relay --drop %s."
            .formatted(cause, name.toLowerCase(Locale.ROOT)));
  }
}
