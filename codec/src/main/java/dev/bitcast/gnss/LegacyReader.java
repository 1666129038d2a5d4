package dev.bitcast.gnss;

import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.gnss.Constellation.SBAS;
import static java.lang.Double.NaN;

import dev.bitcast.gnss.internal.LockScale;
import dev.bitcast.rtcm.LegacyObservations;
import java.util.Arrays;
import java.util.stream.Stream;

/** Reads one station's 1001 to 1004 and 1009 to 1012, and undoes the wraps of their phases. */
final class LegacyReader {
  private static final int FIRST_SBAS_ID = 40;
  private static final double WRAP_CYCLES = 1500;

  // Signal ids by the message's code indicator; 0 is reserved.
  private static final int[] L1 = ids(GPS, "1C", "1P");
  private static final int[] GPS_L2 = ids(GPS, "2X", "2P", "2D", "2W");
  private static final int[] GLONASS_L2 = Arrays.copyOf(ids(GLONASS, "2C", "2P"), GPS_L2.length);

  /** The last phase minus range in cycles, for L1 and L2 of each satellite. */
  private final double[] divergences = new double[2 * Signals.satelliteCount()];

  private final SentSignals signal = new SentSignals(1);

  /** The number of the message that is being read. */
  private int type;

  LegacyReader() {
    Arrays.fill(divergences, NaN);
  }

  private static int[] ids(Constellation system, String... codes) {
    return Stream.of(codes).mapToInt(code -> Signals.id(system, code)).toArray();
  }

  void read(LegacyObservations message, OpenEpoch epoch, GlonassChannels channels) {
    Constellation system = message.constellation();
    type = message.type();
    for (LegacyObservations.Satellite satellite : message.satellites()) {
      int id = satellite.id();
      if (id >= FIRST_SBAS_ID && system == GPS && satellite.l1Code() == 0) {
        int index = Signals.satelliteIndex(SBAS, id - FIRST_SBAS_ID + 1);
        readL1(satellite, index, Signals.NO_CHANNEL, epoch);
      } else if (id > 0 && id < FIRST_SBAS_ID) {
        int index = Signals.satelliteIndex(system, id);
        readL1(satellite, index, channels.of(id), epoch);
        readL2(satellite, index, channels.of(id), epoch);
      } else {
        epoch.omissions.add(Omission.UNNAMED_SIGNAL, "satellite " + id + " in " + type);
      }
    }
  }

  private void readL1(LegacyObservations.Satellite sent, int index, int channel, OpenEpoch epoch) {
    int signalId = L1[sent.l1Code()];
    double range = l1Range(sent);
    double wavelength = Signals.wavelength(index, signalId, channel);
    double phase = range + unwrap(2 * index, sent.l1PhaseMinusRange().orElse(NaN), wavelength);
    boolean lacksChannel = sent.l1PhaseMinusRange().isPresent() && Double.isNaN(wavelength);
    long details = details(sent, sent.l1Cn0().orElse(0), sent.l1LockTimeIndicator(), lacksChannel);
    add(range, phase, Signals.key(index, signalId) | details, epoch);
  }

  private void readL2(LegacyObservations.Satellite sent, int index, int channel, OpenEpoch epoch) {
    Constellation system = Signals.constellation(index);
    int signalId = (system == GPS ? GPS_L2 : GLONASS_L2)[sent.l2Code().orElse(0)];
    double rangeMinusL1 = sent.l2MinusL1Pseudorange().orElse(NaN);
    double phaseMinusL1 = sent.l2PhaseMinusRange().orElse(NaN);
    double cn0 = sent.l2Cn0().orElse(NaN);
    boolean isUntracked =
        Double.isNaN(rangeMinusL1) && Double.isNaN(phaseMinusL1) && Double.isNaN(cn0);
    if (isUntracked) {
      return;
    }
    if (signalId == 0) {
      epoch.omissions.add(
          Omission.UNNAMED_SIGNAL, "L2 code " + sent.l2Code().orElse(0) + " in " + type);
      return;
    }
    double range = l1Range(sent);
    double wavelength = Signals.wavelength(Signals.satelliteIndex(system, 1), signalId, channel);
    double phase = range + unwrap(2 * index + 1, phaseMinusL1, wavelength);
    int lock = sent.l2LockTimeIndicator().orElse(LockScale.UNKNOWN);
    boolean lacksChannel = !Double.isNaN(phaseMinusL1) && Double.isNaN(wavelength);
    long details = details(sent, sent.l2Cn0().orElse(0), lock, lacksChannel);
    add(range + rangeMinusL1, phase, Signals.key(index, signalId) | details, epoch);
  }

  private long details(
      LegacyObservations.Satellite sent, double cn0, int lock, boolean lacksChannel) {
    int rank = sent.l1Ambiguity().isPresent() ? Details.LEGACY_RANK : Details.PARTIAL_RANK;
    boolean isPartial = sent.l1Pseudorange().orElse(0) > 0 && Double.isNaN(l1Range(sent));
    return Details.ofMessage(rank, LockScale.LEGACY)
        | Details.ofCn0((int) (cn0 / Details.CN0_STEP))
        | Details.ofLock(lock)
        | (lacksChannel ? Details.LACKS_CHANNEL : 0)
        | (isPartial ? Details.ofPartialType(type) : 0);
  }

  /** One at a time, as these messages list their satellites in any order. */
  private void add(double pseudorange, double phaseRange, long details, OpenEpoch epoch) {
    signal.set(0, pseudorange, phaseRange, SentRate.ABSENT, details);
    signal.size = 1;
    epoch.signals.addAll(signal);
  }

  private static double l1Range(LegacyObservations.Satellite sent) {
    double ambiguity = sent.l1Ambiguity().orElse(0);
    return ambiguity > 0 ? ambiguity + sent.l1Pseudorange().orElse(NaN) : NaN;
  }

  /** Goes on across slips, as RTKLIB does: after one, any whole number of cycles is right. */
  private double unwrap(int carrier, double metres, double wavelength) {
    double cycles = metres / wavelength;
    if (Double.isNaN(cycles)) {
      return NaN;
    }
    double previous = divergences[carrier];
    if (!Double.isNaN(previous)) {
      cycles += WRAP_CYCLES * Math.rint((previous - cycles) / WRAP_CYCLES);
    }
    divergences[carrier] = cycles;
    return cycles * wavelength;
  }
}
