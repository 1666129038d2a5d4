package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.inspect.ConstellationChecks;
import dev.bitcast.stream.internal.inspect.EpochRate;
import dev.bitcast.stream.internal.inspect.FaultTally;
import dev.bitcast.stream.internal.inspect.Samples;
import dev.bitcast.stream.internal.inspect.StationChecks;
import dev.bitcast.stream.internal.inspect.StreamChecks;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** Words what is wrong with a station's epochs: their end, their rate, their times and form. */
record EpochFindings(StreamChecks checks, StationChecks station, Findings findings) {
  /** What GPS time has been ahead of UTC since RTCM 3 came out, at least. */
  private static final int FEWEST_LEAP_SECONDS = 13;

  /** Rovers take no older observations than this, unless they are told to. */
  private static final long TOO_SLOW_MILLIS = 30_000;

  private static final long LONG_RUN_MILLIS = 10_000;

  /**
   * Adds the findings.
   *
   * @param leapSeconds those of the stream's date or, if that is not known, of today
   */
  void addAll(int leapSeconds, boolean isDated) {
    FaultTally unended = station.epochs.unended;
    if (unended.isFound()) {
      findings.add(
          Finding.Kind.NO_END_OF_EPOCH,
          unended.isLasting(),
          "Epochs have no end-of-epoch flag",
          "In %s the last message, %s, says that more follow."
              .formatted(unended.share(), unended.value()),
          "The base never sets it, or something drops each epoch's last message, and rovers wait for"
              + " it. Update the base or turn that message off, or use relay --end-epochs.");
    }
    for (ConstellationChecks system : station.sky.constellations()) {
      Samples leads = station.epochs.leads.get(system.system);
      if (leads != null && (!checks.time.isLive() || !station.sky.signals(system).isEmpty())) {
        outOfStep(system.system, leads, leapSeconds, isDated);
      }
    }
    rate(station.sky.rate);
    long jumps = station.sky.jumps();
    long jump = station.sky.lastJump();
    if (!checks.time.isLive() && jumps > 0 && station.sky.rate.usual() > 0) {
      findings.add(
          Finding.Kind.GAPS,
          false,
          "The time of the observations jumps",
          "%s goes %s by %s. The duration and the gaps leave that out."
              .formatted(
                  jumps == 1 ? "Once it" : "That happens " + jumps + " times. The last time it",
                  jump > 0 ? "ahead" : "back",
                  Findings.time(Math.abs(jump))),
          "Unless recordings were joined, check the base's power and its link.");
    }
  }

  private void outOfStep(Constellation system, Samples leads, int leapSeconds, boolean isDated) {
    boolean isGlonass = system == Constellation.GLONASS;
    long due = isGlonass ? -1000L * leapSeconds : 0;
    long latest = isGlonass && !isDated ? -1000L * FEWEST_LEAP_SECONDS : due;
    LongPredicate isOff = lead -> lead < due || lead > latest || lead % 1000 != 0;
    if (!leads.isCommon(isOff, LONG_RUN_MILLIS / Math.max(1, station.sky.rate.usual()))) {
      return;
    }
    long lead = leads.commonest(isOff) - due;
    String name = ConstellationNames.title(system);
    String cause = "The base gives " + name + " a wrong time.";
    if (isGlonass && lead % 1000 == 0 && Math.abs(lead) < 60_000) {
      cause = "The base has the wrong leap seconds, which can last 15 minutes after a cold start.";
    } else if (system == Constellation.BEIDOU && lead == TimeScales.BEIDOU_LAG) {
      cause = "The base sends GPS time in place of BeiDou time.";
    }
    findings.add(
        Finding.Kind.OUT_OF_STEP,
        true,
        name + " is out of step with " + ConstellationNames.title(station.epochs.reference()),
        "In %s its time is %s %s, so rovers split the epoch and lose satellites."
            .formatted(
                leads.share(isOff), Findings.time(Math.abs(lead)), lead > 0 ? "ahead" : "behind"),
        cause + " If it lasts, update the base's firmware.");
  }

  private void rate(EpochRate rate) {
    if (rate.lost.isFound() || rate.mostlyLost.isLasting()) {
      findings.add(
          Finding.Kind.LOST_EPOCHS,
          rate.mostlyLost.isLasting(),
          "Many epochs are lost",
          (rate.lost.isFound() ? rate.lost : rate.mostlyLost).share() + " are missing.",
          "Check the radio or mobile link, and that its baud rate can carry the stream. MSM4 makes"
              + " the stream smaller.");
    }
    boolean isSlow = rate.isSlowNow() || rate.maybeSlow();
    if (isSlow || rate.slow.isFound()) {
      long interval = isSlow ? rate.usual() : rate.slow.value();
      findings.add(
          Finding.Kind.SLOW_EPOCHS,
          interval > TOO_SLOW_MILLIS && (rate.isSlowNow() || rate.slow.isFound()),
          "Epochs come too seldom",
          "%s come every %s, and rovers may drop their fix in between."
              .formatted(isSlow ? "They" : "For a time they", Findings.time(interval)),
          "Have the base send its observations every second.");
    }
    if (rate.offSecond.isFound()) {
      long past = rate.offSecond.value() % Math.max(1, Math.min(1000, rate.usual()));
      long early = Math.min(1000, rate.usual()) - past;
      findings.add(
          Finding.Kind.OFF_SECOND,
          false,
          "The time tags are not on the second",
          "In %s they are %s ms %s."
              .formatted(
                  rate.offSecond.share(), Math.min(past, early), past <= early ? "late" : "early"),
          "Some rovers, such as u-blox's, hardly fix then. Turn on clock steering in the base, or"
              + " convert its raw output with --from ubx and --align-time.");
    }
  }

  void legacyAmongMsm() {
    List<Integer> legacy = regular(MessageKind.LEGACY_OBSERVATIONS);
    List<Integer> msm = legacy.isEmpty() ? List.of() : regular(MessageKind.MSM);
    if (msm.isEmpty()) {
      return;
    }
    List<Constellation> needed =
        legacy.stream()
            .map(type -> Objects.requireNonNull(MessageInfo.of(type).constellation()))
            .flatMap(
                system ->
                    msm.stream().anyMatch(type -> MessageInfo.of(type).constellation() == system)
                        ? station.sky.onlyInLegacyOf(system).stream()
                        : Stream.of(system))
            .distinct()
            .toList();
    String remedy = "Send MSM only: turn the others off in the base";
    if (!needed.isEmpty()) {
      remedy =
          "Send MSM only. Turn on MSM4 or higher for %s in the base first, as some satellites come"
                  .formatted(Findings.names(needed))
              + " only in the legacy messages.";
    } else if (checks.stations.beside(station).stream().anyMatch(each -> each.observations() > 0)) {
      // Another station may have nothing else.
      remedy += ".";
    } else {
      remedy += ", or use relay --drop " + Findings.list(legacy) + ".";
    }
    findings.add(
        Finding.Kind.LEGACY_AND_MSM,
        false,
        "Legacy and MSM observations are mixed",
        "Both %s and %s are sent, and some rovers fail on that."
            .formatted(Findings.list(legacy), Findings.list(msm)),
        remedy);
  }

  private List<Integer> regular(MessageKind kind) {
    return checks.counts.types(row -> row.info().kind() == kind && row.isRegular());
  }
}
