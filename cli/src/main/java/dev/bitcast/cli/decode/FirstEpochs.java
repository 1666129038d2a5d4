package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.input.EpochNotes;
import dev.bitcast.gnss.DopplerSignCheck;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.layout.Message;
import dev.bitcast.rtcm.Msm;
import java.time.Clock;
import java.util.function.Consumer;

/** Warns of a flipped Doppler sign where messages are printed. It looks only at the first ones. */
final class FirstEpochs {
  /** A few epochs, which is enough to tell and too little to slow a long capture down. */
  private static final int MESSAGES = 40;

  private final DopplerSignCheck sign = new DopplerSignCheck();
  private final EpochAssembler epochs = EpochDecoder.live(Clock.systemUTC()).assembler(sign::add);
  private final Consumer<String> notes;
  private int left = MESSAGES;

  FirstEpochs(Consumer<String> notes) {
    this.notes = notes;
  }

  void add(Message message) {
    if (left > 0 && message instanceof Msm observations) {
      epochs.add(observations);
      if (left == 1) {
        finish();
      } else {
        left--;
      }
    }
  }

  void finish() {
    if (left > 0) {
      left = 0;
      epochs.flush();
      if (!sign.flipped().isEmpty()) {
        notes.accept(EpochNotes.flippedDoppler(sign.flipped()));
      }
    }
  }
}
