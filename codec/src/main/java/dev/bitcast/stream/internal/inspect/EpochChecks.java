package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.gnss.internal.ObservationHeader;
import java.util.EnumMap;
import java.util.Map;

/** Watches one station's epochs for their end flag, and for constellations that are out of step. */
public final class EpochChecks {
  /** Its value is the number of the message that should have ended the epoch. */
  public final FaultTally unended;

  /** How far each constellation was ahead of the first one in its epoch, leap seconds aside. */
  public final Map<Constellation, Samples> leads = new EnumMap<>(Constellation.class);

  private final boolean isLive;
  private final EpochBorders borders;

  /** The messages since the last end of an epoch. */
  private final Map<Constellation, ObservationHeader> open = new EnumMap<>(Constellation.class);

  private Constellation reference = Constellation.GPS;
  private int lastType;
  private boolean hasGlonass;
  private boolean isBetweenEpochs = true;

  EpochChecks(boolean isLive, int leapSeconds) {
    this.isLive = isLive;
    borders = new EpochBorders(leapSeconds);
    unended = new FaultTally(isLive);
  }

  void note(ObservationHeader header, long weight) {
    if (borders.startsAnother(header)) {
      ObservationHeader before = open.get(header.system());
      unended.add(true, weight, lastType);
      // Without a flag, neighbours that are one step apart may belong to two epochs.
      close(before == null ? weight : Math.abs(header.since(before.millis())));
    }
    if (header.isTimed()) {
      open.put(header.system(), header);
      hasGlonass |= header.system() == Constellation.GLONASS;
    }
    lastType = header.type();
    isBetweenEpochs = header.endsEpoch();
    if (header.endsEpoch()) {
      unended.add(false, weight, 0);
      close(0);
    }
  }

  private void close(long doubt) {
    for (ObservationHeader first : open.values()) {
      if (first.system() != Constellation.GLONASS) {
        compareWith(first, doubt);
        break;
      }
    }
    open.clear();
  }

  private void compareWith(ObservationHeader first, long doubt) {
    for (ObservationHeader other : open.values()) {
      long lead = other.since(first.millis());
      boolean isGlonass = other.system() == Constellation.GLONASS;
      if (other.system() != first.system()
          && (doubt == 0 || (!isGlonass && Math.abs(lead) != doubt))) {
        reference = first.system();
        leads.computeIfAbsent(other.system(), system -> new Samples(isLive)).add(lead);
      }
    }
  }

  /** Returns the constellation that {@link #leads} count from. */
  public Constellation reference() {
    return reference;
  }

  public boolean hasGlonass() {
    return hasGlonass;
  }

  boolean isBetweenEpochs() {
    return isBetweenEpochs;
  }
}
