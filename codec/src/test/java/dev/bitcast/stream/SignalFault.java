package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.epoch;

import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** A way to spoil the signals of an {@link InspectedBase}, and the finding that it should draw. */
enum SignalFault {
  NO_PHASE(Finding.Kind.NO_PHASE),
  HALF_CYCLE(Finding.Kind.HALF_CYCLES),
  LOCK_ALWAYS_ZERO(Finding.Kind.LOST_LOCK),
  LOCK_LOST_IN_TURNS(Finding.Kind.LOST_LOCK),
  WEAK(Finding.Kind.WEAK_SIGNALS);

  final Finding.Kind kind;

  SignalFault(Finding.Kind kind) {
    this.kind = kind;
  }

  Observation.Builder spoil(Observation sound, int millis) {
    return switch (this) {
      case NO_PHASE ->
          Observation.builder(sound.constellation(), sound.satelliteNumber(), sound.code())
              .pseudorange(2e7);
      case HALF_CYCLE -> sound.toBuilder().halfCycleAmbiguity(true);
      case LOCK_ALWAYS_ZERO -> sound.toBuilder().lockTime(0);
      case LOCK_LOST_IN_TURNS ->
          sound.toBuilder().lockTime((millis / 1000.0 + sound.satelliteNumber()) % 3);
      case WEAK -> sound.toBuilder().cn0(20);
    };
  }

  IntFunction<List<RtcmMessage>> in(Predicate<Observation> hit) {
    return millis -> epoch(millis, each -> hit.test(each) ? spoil(each, millis).build() : each);
  }
}
