package dev.bitcast.cli.shared.input;

import dev.bitcast.ubx.UbxConverter;
import dev.bitcast.ubx.UbxOmission;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** Says what a conversion of UBX leaves out, once for each reason. Any thread may use it. */
public final class UbxNotes {
  private final Consumer<String> out;
  private final Set<UbxOmission> said = EnumSet.noneOf(UbxOmission.class);
  private boolean hasMissedEpochs;

  public UbxNotes(Consumer<String> out) {
    this.out = out;
  }

  /** Leaves noise and damaged frames to a reader that reports them itself. */
  public synchronized void skipFraming() {
    said.addAll(Set.of(UbxOmission.SKIPPED_BYTES, UbxOmission.BAD_CRC));
  }

  /** Call it at the end of a file, and from time to time for a link. */
  public synchronized void update(UbxConverter converter) {
    converter.warnings().forEach(this::say);
    if (converter.frames() > 0 && converter.epochs() == 0 && !hasMissedEpochs) {
      hasMissedEpochs = true;
      out.accept("no observations came; the receiver needs RXM-RAWX turned on, and open sky");
    }
  }

  private void say(UbxOmission loss, String line) {
    if (said.add(loss)) {
      out.accept(line + (loss == UbxOmission.NOISY_PHASE ? "; see --max-phase-deviation" : ""));
    }
  }
}
