package dev.bitcast.server.stream;

import dev.bitcast.stream.StreamInspector;
import io.netty.buffer.ByteBuf;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs the checks of {@code inspect} on one source, all the time. One thread uses it. */
final class SourceInspector {
  private static final long PERIOD_MILLIS = 1000;

  /** The inspector shows a serious fault within this time. */
  private static final long EARLY_MILLIS = 10_000;

  /** Evidence holds counts that change each second, and each change crosses the cluster. */
  private static final long EVIDENCE_MILLIS = 10_000;

  private static final CasterFinding GAVE_UP =
      new CasterFinding(
          "not_judged",
          false,
          "The stream is not being judged",
          "The inspector failed on it, and the log has the details.",
          "Please report this. It is judged again when its source reconnects.");

  private final Clock clock;
  private final long upload = ThreadLocalRandom.current().nextLong() | 1;
  private @Nullable StreamInspector inspector;
  private Inspection latest = new Inspection(upload, true, List.of());
  private boolean hasFailed;
  private long startedAt;
  private long dueAt = Long.MAX_VALUE;
  private long changedAt;

  SourceInspector(Clock clock) {
    this.clock = clock;
  }

  void add(ByteBuf bytes, long now) {
    if (hasFailed) {
      return;
    }
    // Only now, as a source may log in long before its receiver has anything to send.
    if (inspector == null) {
      inspector = StreamInspector.sampling(clock);
      startedAt = now;
      dueAt = now;
    }
    try {
      inspector.add(bytes);
    } catch (RuntimeException fault) {
      giveUp(fault);
    }
  }

  Inspection latest() {
    return latest;
  }

  /** Asks for the findings if they are due, and tells whether {@link #latest} has changed. */
  boolean update(long now, boolean hasNewData, boolean hasPosition) {
    if (now < dueAt) {
      return false;
    }
    // Not after a silence, whose finding has to go with the first data.
    if (hasNewData) {
      // A little early, or the jitter of a stream at 1 Hz would skip every other turn.
      dueAt = now + PERIOD_MILLIS * 3 / 4;
    }
    Inspection next = new Inspection(upload, false, List.of(GAVE_UP));
    try {
      if (inspector != null) {
        next = inspect(inspector, now, hasPosition);
      }
    } catch (RuntimeException fault) {
      giveUp(fault);
    }
    boolean isNews =
        next.isEarly() != latest.isEarly() || !headlines(next).equals(headlines(latest));
    if (next.equals(latest) || (!isNews && now - changedAt < EVIDENCE_MILLIS)) {
      return false;
    }
    latest = next;
    changedAt = now;
    return true;
  }

  private Inspection inspect(StreamInspector running, long now, boolean hasPosition) {
    boolean isEarly =
        latest.isEarly()
            && (now - startedAt < EARLY_MILLIS
                || (!hasPosition && !running.report().isConclusive()));
    return new Inspection(
        upload, isEarly, running.findings().stream().map(CasterFinding::of).toList());
  }

  private static List<String> headlines(Inspection inspection) {
    return inspection.findings().stream().map(each -> each.serious() + each.summary()).toList();
  }

  /** A mistake in a check must not cost the rovers their stream. */
  private void giveUp(RuntimeException fault) {
    hasFailed = true;
    inspector = null;
    LoggerFactory.getLogger(SourceInspector.class).error("A stream caused a fault", fault);
  }
}
