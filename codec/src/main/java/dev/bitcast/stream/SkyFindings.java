package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.stream.internal.inspect.ConstellationChecks;
import dev.bitcast.stream.internal.inspect.FaultTally;
import dev.bitcast.stream.internal.inspect.SkyChecks;
import dev.bitcast.stream.internal.inspect.SkyFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Words what is wrong with a station's satellites, by constellation. A fault is serious where the
 * other constellations leave a rover too little.
 *
 * @param isWhole whether the stream has ended, so that even one or two epochs are judged
 */
record SkyFindings(SkyChecks sky, boolean isWhole, Findings findings) {
  private static final String CHECK_ANTENNA =
      "Give the base's antenna a clear sky, and check its cable and its power";

  void addAll(Set<Constellation> flippedDoppler) {
    boolean isExplained = addWhatIsNotSent();
    isExplained |=
        add(
            SkyFault.FROZEN,
            Finding.Kind.FROZEN_RANGES,
            "The pseudoranges stand still",
            "the very range of the epoch before",
            "Restart the base, or whatever sends its last epoch again with new times.");
    isExplained |=
        add(
            SkyFault.HALF_CYCLE,
            Finding.Kind.HALF_CYCLES,
            "Phases may be off by half a cycle",
            "the half-cycle flag",
            "Rovers do not fix such phases. " + CHECK_ANTENNA + ", and update its firmware.");
    isExplained |=
        add(
            SkyFault.UNSTEADY,
            Finding.Kind.LOST_LOCK,
            "The phase does not stay locked",
            "a lock time that keeps starting again",
            "Rovers start anew at each loss. "
                + CHECK_ANTENNA
                + ". Turn off power saving in the base, and look for interference.");
    isExplained |=
        add(
            SkyFault.WEAK,
            Finding.Kind.WEAK_SIGNALS,
            "The signals are weak",
            "a C/N0 below 30 dB-Hz",
            CHECK_ANTENNA + ". Look for interference.");
    if (sky.tooFew.isFound()) {
      tooFew(sky.tooFew, "too few, lately " + sky.tooFew.value() + ", not counting SBAS");
    } else if (sky.unusable.isFound() && !isExplained) {
      tooFew(sky.unusable, "too few with a range and a steady phase");
    }
    sky.constellations().forEach(this::singleFaults);
    if (!flippedDoppler.isEmpty()) {
      findings.add(
          Finding.Kind.FLIPPED_DOPPLER,
          false,
          "Doppler has the wrong sign for " + Findings.names(flippedDoppler),
          "The rates that are sent are the opposite of how the ranges change.",
          "Update the base's firmware, or have it send MSM4, which has no Doppler.");
    }
  }

  /** Adds the findings that one epoch can show, and returns whether there are any. */
  boolean addWhatIsNotSent() {
    boolean lacksRanges =
        add(
            SkyFault.NO_RANGE,
            Finding.Kind.NO_RANGES,
            "Whole pseudoranges are missing",
            "no pseudorange with its whole milliseconds",
            "MSM1 to MSM3, 1001, 1003, 1009 and 1011 have none, and most rovers ignore them. Have"
                + " the base send MSM4 or MSM7.");
    boolean lacksPhase =
        add(
            SkyFault.NO_PHASE,
            Finding.Kind.NO_PHASE,
            "Carrier phase is missing",
            "no phase",
            "A fix needs the phase. Have the base send MSM4 or MSM7, and check that it tracks the"
                + " carrier. A converter needs the frequency channels for GLONASS.");
    return lacksRanges || lacksPhase;
  }

  private boolean add(
      SkyFault fault, Finding.Kind kind, String summary, String symptom, String remedy) {
    List<ConstellationChecks> faulty = new ArrayList<>(0);
    for (ConstellationChecks system : sky.constellations()) {
      FaultTally tally = system.tally(fault);
      if (tally.isFound() || (isWhole && sky.unusable.isInAllOfFew() && tally.isInAllOfFew())) {
        faulty.add(system);
      }
    }
    if (!faulty.isEmpty()) {
      findings.add(
          kind,
          sky.unusable.isLasting(),
          summary + " for " + Findings.names(faulty.stream().map(each -> each.system).toList()),
          "Satellites have %s: %s."
              .formatted(
                  symptom,
                  faulty.stream()
                      .map(each -> extent(each, fault))
                      .collect(Collectors.joining("; "))),
          remedy);
    }
    return !faulty.isEmpty();
  }

  private static String extent(ConstellationChecks system, SkyFault fault) {
    FaultTally tally = system.tally(fault);
    return "%s of %s in %s"
        .formatted(tally.value(), ConstellationNames.title(system.system), tally.share());
  }

  private void tooFew(FaultTally tally, String seen) {
    findings.add(
        Finding.Kind.TOO_FEW_SATELLITES,
        tally.isLasting(),
        "The base sees too few satellites",
        "%s have %s. A fix takes five, and one more for each further constellation."
            .formatted(tally.share(), seen),
        CHECK_ANTENNA + ". Turn on more constellations.");
  }

  private void singleFaults(ConstellationChecks system) {
    String name = ConstellationNames.title(system.system);
    FaultTally absent = system.tally(SkyFault.ABSENT);
    if (absent.isFound() && !(sky.tooFew.isFound() && sky.tooFew.value() == 0)) {
      findings.add(
          Finding.Kind.MISSING_CONSTELLATION,
          false,
          name + (system.hasHadSatellites() ? " is often missing" : " has no satellites"),
          absent.share() + " have no satellite of it.",
          "Check that the base tracks it and sends it with each epoch, and that the link can carry"
              + " the whole stream.");
    }
    signalFault(system, SkyFault.SIGNAL_WITHOUT_PHASE, SkyFault.NO_PHASE, "no phase");
    signalFault(system, SkyFault.SIGNAL_WITHOUT_LOCK, SkyFault.UNSTEADY, "no lock time");
  }

  private void signalFault(
      ConstellationChecks system, SkyFault fault, SkyFault ofSatellites, String symptom) {
    if (system.tally(fault).isFound() && !system.tally(ofSatellites).isFound()) {
      findings.add(
          ofSatellites == SkyFault.NO_PHASE ? Finding.Kind.NO_PHASE : Finding.Kind.LOST_LOCK,
          false,
          "%s %s has %s"
              .formatted(ConstellationNames.title(system.system), system.code(fault), symptom),
          "In %s that holds for all its satellites.".formatted(system.tally(fault).share()),
          "With fewer signals a fix is slower. Check that the antenna covers this band, and update"
              + " the base's firmware.");
    }
  }
}
