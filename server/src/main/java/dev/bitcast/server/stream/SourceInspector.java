package dev.bitcast.server.stream;

import dev.bitcast.stream.StreamInspector;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Clock;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs the checks of {@code inspect} on one source, all the time. Any thread may call it. */
final class SourceInspector {
  /** A silent source is judged no more often than this. */
  private static final long PERIOD_MILLIS = 500;

  /** The inspector shows a serious fault within this time. */
  private static final long EARLY_MILLIS = 10_000;

  /** Evidence holds counts that change each second, and each change crosses the cluster. */
  private static final long EVIDENCE_MILLIS = 10_000;

  private static final CasterFinding GAVE_UP =
      new CasterFinding(
          "not-judged",
          false,
          "The stream is not being judged",
          "The inspector failed on it, and the log has the details.",
          "Please report this. It is judged again when its source reconnects.");

  /** Beyond this, a fast source is inspected on its own event loop. */
  private static final int MAX_WAITING_BYTES = 64 << 10;

  /** What a waiting read costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 64;

  private record Arrival(ByteBuf bytes, long millis) {}

  private final long upload = ThreadLocalRandom.current().nextLong() | 1;
  private final Uptime uptime;
  private final Clock dates;
  private final Consumer<Inspection> onChange;
  private final Queue<Arrival> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waitingBytes = new AtomicInteger();
  private final ArrivalClock arrivalClock = new ArrivalClock();
  private volatile Inspection latest = new Inspection(upload, true, List.of());
  private volatile boolean hasFailed;
  private @Nullable StreamInspector inspector;
  private long startedAt;
  private long askedAt;
  private long changedAt;

  SourceInspector(Uptime uptime, Clock dates, Consumer<Inspection> onChange) {
    this.uptime = uptime;
    this.dates = dates;
    this.onChange = onChange;
  }

  /** Copies the readable bytes; the buffer stays the caller's. */
  void add(ByteBuf bytes) {
    if (hasFailed || !bytes.isReadable()) {
      return;
    }
    waiting.add(new Arrival(Unpooled.wrappedBuffer(ByteBufUtil.getBytes(bytes)), dates.millis()));
    if (waitingBytes.addAndGet(bytes.readableBytes() + OVERHEAD) > MAX_WAITING_BYTES) {
      catchUp();
    }
  }

  Inspection latest() {
    return latest;
  }

  synchronized void catchUp() {
    long now = uptime.millis();
    if (hasFailed || (waiting.isEmpty() && now - askedAt < PERIOD_MILLIS)) {
      return;
    }
    askedAt = now;
    Inspection next;
    try {
      next = inspect(now);
    } catch (RuntimeException fault) {
      // A mistake in a check must not cost the rovers their stream.
      hasFailed = true;
      LoggerFactory.getLogger(SourceInspector.class).error("A stream caused a fault", fault);
      next = new Inspection(upload, false, List.of(GAVE_UP));
    }
    boolean isNews =
        next.isEarly() != latest.isEarly() || !headlines(next).equals(headlines(latest));
    if (isNews || (now - changedAt >= EVIDENCE_MILLIS && !next.equals(latest))) {
      latest = next;
      changedAt = now;
      onChange.accept(next);
    }
  }

  private Inspection inspect(long now) {
    long until = dates.millis();
    // Only those that wait now, as a fast source would keep this going.
    for (int left = waiting.size(); left > 0; left--) {
      Arrival arrival = waiting.remove();
      waitingBytes.addAndGet(-arrival.bytes.readableBytes() - OVERHEAD);
      arrivalClock.set(arrival.millis);
      until = Math.max(until, arrival.millis);
      // Only now, as a source may log in long before its receiver has anything to send.
      if (inspector == null) {
        inspector = StreamInspector.sampling(arrivalClock);
        startedAt = now;
      }
      inspector.add(arrival.bytes);
    }
    if (inspector == null) {
      return latest;
    }
    arrivalClock.set(until);
    boolean isEarly =
        latest.isEarly()
            && (now - startedAt < EARLY_MILLIS
                || (inspector.position().isEmpty() && !inspector.report().isConclusive()));
    return new Inspection(
        upload, isEarly, inspector.findings().stream().map(CasterFinding::of).toList());
  }

  private static List<String> headlines(Inspection inspection) {
    return inspection.findings().stream().map(each -> each.serious() + each.summary()).toList();
  }
}
