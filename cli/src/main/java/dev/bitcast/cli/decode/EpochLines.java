package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.Interruption;
import dev.bitcast.cli.shared.input.EpochNotes;
import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import dev.bitcast.io.EpochReader;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Writes one epoch a line. */
final class EpochLines {
  /** Four decimals are finer than any of RTCM's steps. */
  private static final double SCALE = 10_000;

  private static final Duration LONGEST_FINISH = Duration.ofSeconds(1);

  private final JsonLines json;

  EpochLines(JsonLines json) {
    this.json = json;
  }

  /** Writes all epochs of an input, and tells {@code notes} what is doubtful about them. */
  void write(EpochReader epochs, boolean isSelected, boolean isLive, Consumer<String> notes) {
    EpochNotes losses = new EpochNotes(epochs, isLive, notes);
    Interruption signal = new Interruption(epochs::stop, LONGEST_FINISH);
    try (signal) {
      try {
        for (Epoch epoch : epochs) {
          write(epoch);
          losses.add(epoch);
        }
      } finally {
        json.flush();
        losses.finish();
      }
    }
    if (!losses.hasEpochs()) {
      notes.accept(
          "no observations" + (isSelected ? " of that --type" : " (MSM, 1001-1004, 1009-1012)"));
    }
  }

  private void write(Epoch epoch) {
    json.line(
        line -> {
          line.text("time", epoch.time().toString());
          line.integer("stationId", epoch.stationId());
          line.startList("signals");
          epoch.signals().forEach(this::write);
          line.endList();
        });
  }

  private void write(Observation signal) {
    json.startRow();
    json.text("satellite", signal.satellite());
    json.text("code", signal.code());
    number("pseudorange", signal.pseudorange());
    number("phase", signal.phase());
    number("doppler", signal.doppler());
    number("cn0", signal.cn0());
    number("lockTime", signal.lockTime());
    json.flag("slip", signal.slip());
    json.flag("halfCycleAmbiguity", signal.halfCycleAmbiguity());
    json.endRow();
  }

  private void number(String name, OptionalDouble value) {
    if (value.isPresent()) {
      json.decimal(name, Math.round(value.getAsDouble() * SCALE) / SCALE);
    } else {
      json.absent(name);
    }
  }
}
