package dev.bitcast.benchmarks;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.SsrClock;
import dev.bitcast.rtcm.SsrOrbit;

/** Reads every row of epochs, MSM, and SSR orbits and clocks, so that work put off is counted. */
final class EveryValue {
  private EveryValue() {}

  static double sum(Object decoded) {
    if (decoded instanceof Epoch epoch) {
      return sumOf(epoch);
    }
    if (decoded instanceof Msm msm) {
      return sumOf(msm);
    }
    if (decoded instanceof SsrOrbit orbits) {
      return sumOf(orbits);
    }
    return decoded instanceof SsrClock clocks ? sumOf(clocks) : 0;
  }

  private static double sumOf(Epoch epoch) {
    double sum = 0;
    for (Observation signal : epoch.signals()) {
      sum +=
          signal.pseudorange().orElse(0)
              + signal.phase().orElse(0)
              + signal.doppler().orElse(0)
              + signal.cn0().orElse(0);
    }
    return sum;
  }

  private static double sumOf(Msm message) {
    double sum = 0;
    for (Msm.Satellite satellite : message.satellites()) {
      sum +=
          satellite.id()
              + satellite.wholeRange().orElse(0)
              + satellite.partialRange()
              + satellite.roughRangeRate().orElse(0)
              + satellite.frequencyChannel().orElse(0)
              + satellite.extendedInfo().orElse(0);
    }
    for (Msm.Signal signal : message.signals()) {
      sum +=
          signal.satelliteId()
              + signal.signalId()
              + signal.finePseudorange().orElse(0)
              + signal.finePhaseRange().orElse(0)
              + signal.fineRangeRate().orElse(0)
              + signal.cn0().orElse(0)
              + signal.lockTimeIndicator().orElse(0)
              + signal.extendedLockTimeIndicator().orElse(0)
              + (signal.halfCycleAmbiguity().orElse(false) ? 1 : 0);
    }
    return sum;
  }

  private static double sumOf(SsrOrbit message) {
    double sum = 0;
    for (SsrOrbit.Satellite satellite : message.satellites()) {
      sum +=
          satellite.id()
              + satellite.iod()
              + satellite.radial()
              + satellite.alongTrack()
              + satellite.crossTrack()
              + satellite.radialRate()
              + satellite.alongTrackRate()
              + satellite.crossTrackRate();
    }
    return sum;
  }

  private static double sumOf(SsrClock message) {
    double sum = 0;
    for (SsrClock.Satellite satellite : message.satellites()) {
      sum += satellite.id() + satellite.clockC0() + satellite.clockC1() + satellite.clockC2();
    }
    return sum;
  }
}
