package dev.bitcast.cli.rinex;

import static dev.bitcast.io.EpochReader.Warning.Kind.DATE_CORRECTED;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.EpochNotes;
import dev.bitcast.cli.shared.input.Progress;
import dev.bitcast.cli.shared.input.UbxNotes;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.io.EpochReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rinex.RinexWriter;
import dev.bitcast.ubx.UbxConverter;
import dev.bitcast.ubx.UbxOmission;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Feeds a reader's epochs and messages to a writer, until the input ends or it is stopped. */
final class Conversion {
  private static final long FLUSH_NANOS = TimeUnit.SECONDS.toNanos(1);

  private interface Step {
    void run() throws IOException;
  }

  private final RinexWriter writer;
  private final String outputs;
  private final long limitNanos;
  private final long start = System.nanoTime();
  private long flushedAt = start;
  private long received;
  private boolean hasFailed;
  private volatile boolean isStopped;

  /** Names the files in a failure by {@code outputs}. */
  Conversion(RinexWriter writer, String outputs, @Nullable Double seconds) {
    this.writer = writer;
    this.outputs = outputs;
    limitNanos = seconds == null ? Long.MAX_VALUE : (long) (seconds * 1e9);
  }

  /** Any thread may call it. */
  void stop() {
    isStopped = true;
  }

  void run(RtcmReader reader, EpochReader epochs, EpochNotes notes, boolean isFile) {
    reader.beforeWaiting(
        () -> {
          if (!goesOn(isFile)) {
            epochs.stop();
          }
        });
    epochs.onMessage(message -> writing(() -> writer.add(message)));
    for (Epoch epoch : epochs) {
      notes.add(epoch);
      add(epoch);
    }
    if (epochs.warnings().stream().anyMatch(warning -> warning.kind() == DATE_CORRECTED)) {
      throw new Failure("the first epochs have a wrong date; convert again with --date");
    }
  }

  /** Epochs go to the writer as they are, since MSM would lose their date and their last digits. */
  void run(JoinedInputs ubx, UbxConverter.Builder settings, UbxNotes notes, boolean isFile) {
    UbxConverter converter =
        settings
            .onEpoch(this::add)
            .onEphemeris(message -> writing(() -> writer.add(message)))
            .build();
    BackgroundReads reads = new BackgroundReads(ubx);
    try {
      while (goesOn(isFile) && !reads.isEnded()) {
        converter.add(Unpooled.wrappedBuffer(reads.next()));
      }
      if (reads.isEnded()) {
        converter.finish();
        if (ubx.reportSkipped(converter.count(UbxOmission.SKIPPED_BYTES))) {
          notes.skipFraming();
        }
      }
    } finally {
      notes.update(converter);
    }
  }

  void close() {
    boolean isReported = hasFailed;
    try {
      writing(writer::close);
    } catch (Failure failure) {
      if (!isReported) {
        throw failure;
      }
    }
  }

  private void add(Epoch epoch) {
    received++;
    writing(() -> writer.add(epoch));
  }

  /** Call it between reads. */
  private boolean goesOn(boolean isFile) {
    long now = System.nanoTime();
    if (isStopped || now - start >= limitNanos) {
      return false;
    }
    if (!isFile && now - flushedAt >= FLUSH_NANOS) {
      flushedAt = now;
      writing(writer::flush);
      Progress.show("epochs: " + received);
    }
    return true;
  }

  private void writing(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      hasFailed = true;
      throw new Failure("cannot write " + outputs, e);
    }
  }
}
