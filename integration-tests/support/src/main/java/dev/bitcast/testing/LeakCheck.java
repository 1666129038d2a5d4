package dev.bitcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.ResourceLeakDetector;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test class that leaks a buffer. JUnit applies it to every class by itself. */
public final class LeakCheck implements BeforeAllCallback, AfterAllCallback {
  private static final BlockingQueue<String> LEAKS = new LinkedBlockingQueue<>();

  @Override
  public void beforeAll(ExtensionContext context) {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    ByteBufUtil.setLeakListener((type, records) -> LEAKS.add(records));
  }

  @Override
  public void afterAll(ExtensionContext context) throws InterruptedException {
    assertThat(collectLeaks()).as("buffers that were never released").isEmpty();
  }

  static List<String> collectLeaks() throws InterruptedException {
    // The JVM queues one collection's references before the next one's, so the second round
    // proves that the first is complete.
    collectGarbage();
    collectGarbage();
    // Netty looks for leaks only while it allocates.
    ByteBufAllocator.DEFAULT.directBuffer(1).release();
    List<String> leaks = new ArrayList<>();
    LEAKS.drainTo(leaks);
    return leaks;
  }

  private static void collectGarbage() throws InterruptedException {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    WeakReference<Object> sentinel = new WeakReference<>(new Object(), queue);
    do {
      System.gc();
    } while (queue.remove(1000) != sentinel);
  }
}
