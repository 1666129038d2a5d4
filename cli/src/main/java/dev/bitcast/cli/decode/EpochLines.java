package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import java.io.OutputStream;
import java.util.OptionalDouble;

/** Writes one epoch a line. */
final class EpochLines {
  /** Four decimals are finer than any of RTCM's steps. */
  private static final double SCALE = 10_000;

  private final JsonLines json;

  EpochLines(OutputStream out) {
    json = new JsonLines(out);
  }

  void write(Epoch epoch) {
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

  void flush() {
    json.flush();
  }

  private void number(String name, OptionalDouble value) {
    if (value.isPresent()) {
      json.decimal(name, Math.round(value.getAsDouble() * SCALE) / SCALE);
    } else {
      json.absent(name);
    }
  }
}
