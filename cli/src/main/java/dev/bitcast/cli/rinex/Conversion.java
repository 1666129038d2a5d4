package dev.bitcast.cli.rinex;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.EpochNotes;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.io.EpochReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rinex.RinexWriter;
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
    reader.beforeWaiting(() -> betweenReads(epochs, isFile));
    epochs.onMessage(message -> writing(() -> writer.add(message)));
    for (Epoch epoch : epochs) {
      notes.add(epoch);
      writing(() -> writer.add(epoch));
    }
  }

  void close() {
    writing(writer::close);
  }

  private void betweenReads(EpochReader epochs, boolean isFile) {
    long now = System.nanoTime();
    if (isStopped || now - start >= limitNanos) {
      epochs.stop();
    } else if (!isFile && now - flushedAt >= FLUSH_NANOS) {
      flushedAt = now;
      writing(writer::flush);
    }
  }

  private void writing(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new Failure("cannot write " + outputs, e);
    }
  }
}
