package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

/** The signals that one station has sent for the current time. It is used again for the next. */
final class OpenEpoch {
  private final PreviousPhases previous = new PreviousPhases();

  final SentSignals signals = new SentSignals(0);
  final Omissions omissions;

  OpenEpoch(Omissions omissions) {
    this.omissions = omissions;
  }

  boolean isEmpty() {
    return signals.size == 0;
  }

  Epoch close(long time, int stationId, GlonassChannels channels) {
    double[] values = signals.values;
    long[] details = signals.details;
    int size = signals.size;
    for (int row = 0; row < size; row++) {
      long own = details[row];
      int satellite = Details.satelliteIndex(own);
      boolean isTuned = true;
      if (satellite / Signals.SATELLITE_IDS == Constellation.GLONASS.index) {
        int channel = channels.of(Signals.satelliteId(satellite));
        isTuned = channel != Signals.NO_CHANNEL;
        own |= Details.ofChannel(channel);
        details[row] = own;
      }
      if (!isTuned || Double.isNaN(values[VALUES * row + 1])) {
        explainAbsence(row, isTuned);
      } else if (!previous.continues(time, own)) {
        details[row] = own | Details.SLIP;
      }
    }
    return new Epoch(new GpsTime(time), stationId, signals.handOver());
  }

  private void explainAbsence(int row, boolean isTuned) {
    long details = signals.details[row];
    boolean hasPhase = !Double.isNaN(signals.values[VALUES * row + 1]);
    int partialType = Details.partialType(details);
    if (partialType != 0 && Double.isNaN(signals.values[VALUES * row]) && !hasPhase) {
      omissions.add(Omission.NO_WHOLE_MILLISECONDS, Integer.toString(partialType));
    }
    boolean hasCarrier = hasPhase || !SentRate.isAbsent(signals.rates[row]);
    if ((details & Details.LACKS_CHANNEL) != 0 || (hasCarrier && !isTuned)) {
      String satellite = Signals.name(Details.satelliteIndex(details));
      omissions.add(Omission.NO_FREQUENCY_CHANNEL, satellite);
    }
  }
}
