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
    tune(channels);
    previous.markSlips(time, signals);
    if (mayLackValues()) {
      for (int row = 0; row < signals.size; row++) {
        explainAbsence(row);
      }
    }
    return new Epoch(new GpsTime(time), stationId, signals.handOver());
  }

  private void tune(GlonassChannels channels) {
    long[] details = signals.details;
    int first = Signals.satelliteIndex(Constellation.GLONASS, 1);
    int end = signals.placeFor(Signals.key(first + Signals.SATELLITE_IDS, 1));
    for (int row = signals.placeFor(Signals.key(first, 1)); row < end; row++) {
      int channel = channels.of(Details.satelliteIndex(details[row]) - first + 1);
      details[row] |= channel == Signals.NO_CHANNEL ? Details.UNTUNED : Details.ofChannel(channel);
    }
  }

  private boolean mayLackValues() {
    long any = 0;
    for (int row = 0; row < signals.size; row++) {
      any |= signals.details[row];
    }
    return Details.partialType(any) != 0 || (any & (Details.UNTUNED | Details.LACKS_CHANNEL)) != 0;
  }

  private void explainAbsence(int row) {
    long details = signals.details[row];
    boolean hasPhase = !Double.isNaN(signals.values[VALUES * row + 1]);
    boolean isTuned = (details & Details.UNTUNED) == 0;
    if (isTuned && hasPhase) {
      return;
    }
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
