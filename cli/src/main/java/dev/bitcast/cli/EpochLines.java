package dev.bitcast.cli;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;

/** Writes one epoch a line. A JSON library would give every range an exponent and 17 digits. */
final class EpochLines {
  private static final int FLUSH_CHARS = 1 << 16;

  /** Four decimals are finer than any of RTCM's steps. */
  private static final int SCALE = 10_000;

  private final OutputStream out;
  private final StringBuilder text = new StringBuilder();

  EpochLines(OutputStream out) {
    this.out = out;
  }

  void write(Epoch epoch) {
    text.append("{\"time\":\"").append(epoch.time());
    text.append("\",\"stationId\":").append(epoch.stationId()).append(",\"signals\":[");
    String separator = "";
    for (Observation signal : epoch.signals()) {
      text.append(separator).append("{\"satellite\":\"").append(signal.satellite());
      text.append("\",\"code\":\"").append(signal.code());
      number("\",\"pseudorange\":", signal.pseudorange());
      number(",\"phase\":", signal.phase());
      number(",\"doppler\":", signal.doppler());
      number(",\"cn0\":", signal.cn0());
      text.append('}');
      separator = ",";
    }
    text.append("]}\n");
    if (text.length() >= FLUSH_CHARS) {
      flush();
    }
  }

  void flush() {
    try {
      out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
      text.setLength(0);
    } catch (IOException e) {
      throw new Failure("cannot write the output", e);
    }
  }

  private void number(String key, OptionalDouble value) {
    text.append(key);
    if (value.isEmpty()) {
      text.append("null");
      return;
    }
    long scaled = Math.round(value.getAsDouble() * SCALE);
    text.append(scaled < 0 ? "-" : "").append(Math.abs(scaled) / SCALE).append('.');
    int fraction = (int) (Math.abs(scaled) % SCALE);
    do {
      fraction *= 10;
      text.append((char) ('0' + fraction / SCALE));
      fraction %= SCALE;
    } while (fraction != 0);
  }
}
