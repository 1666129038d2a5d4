package dev.bitcast.gnss;

import static java.lang.Double.NaN;

import dev.bitcast.rtcm.Msm;
import java.util.List;

/** Adds up the rough and fine parts of an MSM. An absent part is NaN, and so is its sum. */
final class MsmReader {
  private final double[] ranges = new double[Signals.SATELLITE_IDS + 1];
  private final double[] rates = new double[Signals.SATELLITE_IDS + 1];

  void read(Msm message, OpenEpoch epoch) {
    List<Msm.Satellite> satellites = message.satellites();
    for (int i = 0; i < satellites.size(); i++) {
      Msm.Satellite satellite = satellites.get(i);
      // No satellite is within 300 km: 0 comes from a sender that does not know the milliseconds.
      double whole = satellite.wholeRange().orElse(0);
      ranges[satellite.id()] = whole > 0 ? whole + satellite.partialRange() : NaN;
      rates[satellite.id()] = satellite.roughRangeRate().orElse(NaN);
    }
    Constellation system = message.constellation();
    int rank = message.level() >= 4 ? message.level() : Track.PARTIAL;
    boolean isExtended = message.level() >= 6;
    List<Msm.Signal> signals = message.signals();
    for (int i = 0; i < signals.size(); i++) {
      Msm.Signal signal = signals.get(i);
      if (!Signals.isInMsm(system, signal.signalId())) {
        continue;
      }
      int id = signal.satelliteId();
      Track track = epoch.include(Signals.satelliteIndex(system, id), signal.signalId());
      track.offer(
          rank,
          ranges[id] + signal.finePseudorange().orElse(NaN),
          rates[id] + signal.fineRangeRate().orElse(NaN),
          signal.cn0().orElse(NaN));
      track.offerPhase(
          rank,
          ranges[id] + signal.finePhaseRange().orElse(NaN),
          isExtended ? LockScale.EXTENDED : LockScale.MSM,
          isExtended
              ? signal.extendedLockTimeIndicator().orElse(LockScale.UNKNOWN)
              : signal.lockTimeIndicator().orElse(LockScale.UNKNOWN),
          signal.halfCycleAmbiguity().orElse(false));
    }
  }
}
