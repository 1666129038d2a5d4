package dev.bitcast.stream;

import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.inspect.ByteChecks;
import dev.bitcast.stream.internal.inspect.InspectionTime;
import dev.bitcast.stream.internal.inspect.StreamChecks;
import java.time.Duration;
import java.util.List;

/** Words what is wrong with the way a stream arrives: its bytes, its silences and its age. */
record TrafficFindings(StreamChecks checks, Findings findings) {
  private static final long SILENCE_MILLIS = 5000;

  /** More than the rest of a frame that was joined in its middle. */
  private static final int FOREIGN_BYTES = 2000;

  private static final int TEXT = 1029;

  /** Adds the findings. {@code waited} is the time since a caster accepted, or since the start. */
  void addAll(long waited, boolean isFromCaster, boolean hasPosition) {
    bytes(waited);
    malformed();
    silenceFromTheStart(waited, isFromCaster, hasPosition);
    InspectionTime time = checks.time;
    time.frozen().ifPresentOrElse(this::frozen, () -> time.stall().ifPresent(this::stall));
    if (time.longGap() > 0) {
      findings.add(
          Finding.Kind.GAPS,
          false,
          "Observations are missing for long stretches",
          "Epochs come every %s, but two were %s apart."
              .formatted(Findings.time(time.usualStep()), Findings.time(time.longGap())),
          "Check the base's power and its link; most rovers lose the fix after 10 to 30 s.");
    }
    if (time.isStale()) {
      stale(time.latency().orElse(Duration.ZERO).toMillis());
    }
  }

  private void bytes(long waited) {
    ByteChecks bytes = checks.bytes;
    if (bytes.frames() == 0) {
      if (bytes.foreign() > (checks.isFinished() || waited >= SILENCE_MILLIS ? 0 : FOREIGN_BYTES)) {
        findings.add(
            Finding.Kind.NOT_RTCM3,
            true,
            "The stream is not RTCM 3",
            bytes.bytes() + " bytes came, with no valid frame among them.",
            bytes
                .foreignFormat()
                .map(format -> "It looks like " + format + ".")
                .orElse("Turn on the base's RTCM 3 output, and check the baud rate."));
      }
    } else if (!bytes.chunks.areFound() && bytes.damage() != ByteChecks.Damage.NONE) {
      findings.add(
          Finding.Kind.DAMAGED_FRAMES,
          bytes.damage() == ByteChecks.Damage.HEAVY,
          "Frames arrive damaged",
          bytes.damaged()
              + " of "
              + (bytes.damaged() + bytes.frames())
              + " frames failed their CRC.",
          "Check the serial cable or radio, and that its baud rate can carry the stream. MSM4 and"
              + " fewer epochs make the stream smaller.");
    }
    if (bytes.chunks.areFound()) {
      boolean breaks = bytes.frames() > 0 && bytes.breaksFrames();
      findings.add(
          Finding.Kind.CHUNK_SIZES,
          breaks,
          "HTTP chunk sizes are left in the stream",
          "%s size lines were seen, the last for %s bytes.%s"
              .formatted(
                  bytes.chunks.lines(),
                  bytes.chunks.lastSize(),
                  breaks
                      ? " They broke at least " + bytes.damaged() + " frames."
                      : bytes.frames() > 0 ? " So far they fall between frames." : ""),
          "The program that fetches or uploads the stream does not decode NTRIP 2. Set it to NTRIP"
              + " 1, or use bitcast relay.");
    }
  }

  /** A receiver may send its observations in its own format, and only the rest in RTCM 3. */
  void mostlyForeign() {
    ByteChecks bytes = checks.bytes;
    if (bytes.frames() > 0
        && !bytes.chunks.areFound()
        && bytes.foreign() > Math.max(FOREIGN_BYTES, bytes.bytes() / 2)
        && (checks.isFinished() || checks.time.now() >= SILENCE_MILLIS)
        && !findings.has(Finding.Kind.NO_OBSERVATIONS)
        && checks
            .counts
            .types(row -> row.info().isObservation() || row.info().kind() == MessageKind.SSR)
            .isEmpty()) {
      findings.add(
          Finding.Kind.NO_OBSERVATIONS,
          false,
          "The stream has no RTCM 3 observations",
          "%s of its %s bytes are not RTCM 3, and the rest has no MSM or legacy message."
              .formatted(bytes.foreign(), bytes.bytes()),
          "If this is a base, turn on 1074, 1084, 1094 and 1124 in it.");
    }
  }

  private void malformed() {
    List<Integer> types =
        checks.counts.types(row -> row.isOftenMalformed() && isNeededForAFix(row.info()));
    if (!types.isEmpty()) {
      findings.add(
          Finding.Kind.MALFORMED_MESSAGES,
          false,
          "Messages that a rover needs are malformed",
          "Frames of " + Findings.list(types) + " pass their CRC, but contradict their layout.",
          "Update the firmware of the base, or of whatever converts its output. The command"
              + " bitcast decode names the field.");
    }
  }

  private static boolean isNeededForAFix(MessageInfo info) {
    return info.isObservation() || info.kind() == MessageKind.STATION_POSITION;
  }

  private void silenceFromTheStart(long waited, boolean isFromCaster, boolean hasPosition) {
    if (checks.bytes.bytes() == 0 && checks.isFinished()) {
      findings.add(
          Finding.Kind.NO_DATA,
          true,
          "The stream is empty",
          "It ended before its first byte.",
          "Check that the base is on and sending. If it is a network mountpoint, send it a position.");
      return;
    }
    if (waited < SILENCE_MILLIS
        || checks.bytes.foreign() > 0
        || !checks.counts.types(row -> row.type != TEXT).isEmpty()) {
      return;
    }
    String silence = " for a rover came in " + Findings.time(waited) + ".";
    if (isFromCaster && !hasPosition) {
      findings.add(
          Finding.Kind.WAITING_FOR_POSITION,
          true,
          "The caster may be waiting for a position",
          "It accepted the request and was sent no position, and nothing" + silence,
          "Network and nearest-base mountpoints need one. Try --position, and have the rover send"
              + " GGA.");
    } else {
      findings.add(
          Finding.Kind.NO_DATA,
          true,
          "No data arrives",
          (isFromCaster ? "The caster was sent a position, and nothing" : "Nothing") + silence,
          "Check that the base is on and sending"
              + (isFromCaster ? ", and that a network covers the rover's place." : "."));
    }
  }

  private void frozen(InspectionTime.Frozen frozen) {
    findings.add(
        Finding.Kind.STALLED,
        true,
        "The time of the observations stands still",
        "Message " + frozen.type() + " came " + frozen.count() + " times with one time.",
        "Restart the base, or whatever repeats its last epoch.");
  }

  private void stall(InspectionTime.Stall stall) {
    findings.add(
        Finding.Kind.STALLED,
        true,
        "The stream has stalled",
        "The last %s came %s ago%s."
            .formatted(
                stall.ofObservations() ? "observation" : "frame",
                Findings.time(stall.millis()),
                stall.othersCome() ? ", though other messages came after it" : ""),
        stall.othersCome()
            ? "Check the base's antenna and its view of the sky."
            : "Check the base's power and its link to the caster.");
  }

  private void stale(long latency) {
    findings.add(
        Finding.Kind.STALE,
        true,
        latency > 0 ? "The observations are stale" : "The observations are not of the present",
        "By this machine's clock, their time of the week is %s %s."
            .formatted(Findings.time(Math.abs(latency)), latency > 0 ? "past" : "ahead"),
        latency > 0 && latency < InspectionTime.MAX_STEP
            ? "If that clock is right, a slow link is queueing data. Have the base send less: MSM4,"
                + " and one epoch a second."
            : "If that clock is right, this is a replay, which no rover can use.");
  }
}
