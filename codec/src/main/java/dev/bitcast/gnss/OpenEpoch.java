package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

/** The signals that one station has sent for the current time. It is used again for the next. */
final class OpenEpoch {
  private final SentSignals signals = new SentSignals(0);
  private final PreviousPhases previous = new PreviousPhases();

  final Omissions omissions;

  OpenEpoch(Omissions omissions) {
    this.omissions = omissions;
  }

  boolean isEmpty() {
    return signals.size == 0;
  }

  void add(SentSignals ofMessage) {
    signals.addAll(ofMessage);
  }

  Epoch close(long time, int stationId, GlonassChannels channels) {
    double[] sent = signals.values;
    double[] values = new double[VALUES * signals.size];
    long[] details = new long[signals.size];
    for (int row = 0; row < details.length; row++) {
      long own = signals.details[row];
      int key = Details.key(own);
      int channel = channels.ofSatellite(key / Signals.SIGNAL_IDS);
      double wavelength = Signals.wavelength(key, channel);
      double phase = sent[VALUES * row + 1] / wavelength;
      if (Double.isNaN(phase)) {
        explainAbsence(row, wavelength);
      } else if (!previous.continues(time, own)) {
        own |= Details.SLIP;
      }
      values[VALUES * row] = sent[VALUES * row];
      values[VALUES * row + 1] = phase;
      values[VALUES * row + 2] = (0 - sent[VALUES * row + 2]) / wavelength;
      details[row] = own | Details.ofChannel(channel);
    }
    signals.size = 0;
    return new Epoch(new GpsTime(time), stationId, new SignalColumns(values, details, null));
  }

  private void explainAbsence(int row, double wavelength) {
    long details = signals.details[row];
    boolean hasPhase = !Double.isNaN(signals.values[VALUES * row + 1]);
    int partialType = Details.partialType(details);
    if (partialType != 0 && Double.isNaN(signals.values[VALUES * row]) && !hasPhase) {
      omissions.add(Omission.NO_WHOLE_MILLISECONDS, Integer.toString(partialType));
    }
    boolean hasCarrier = hasPhase || !Double.isNaN(signals.values[VALUES * row + 2]);
    if ((details & Details.LACKS_CHANNEL) != 0 || (hasCarrier && Double.isNaN(wavelength))) {
      String satellite = Signals.name(Details.key(details) / Signals.SIGNAL_IDS);
      omissions.add(Omission.NO_FREQUENCY_CHANNEL, satellite);
    }
  }
}
