package dev.bitcast.hostile.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import io.netty.util.internal.PlatformDependent;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.ToLongFunction;

/** What the process holds at one moment. */
record Usage(long heapKiB, long directKiB, long threads, long descriptors) {
  /** How much more the end of a run may hold than its start. */
  private static final Usage ALLOWANCE = new Usage(512, 1024, 2, 4);

  static Usage measure() {
    // The second collection takes what only a cleaner held.
    System.gc();
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    // The JVM does not see the memory that Netty takes for itself.
    long direct = Math.max(0, PlatformDependent.usedDirectMemory());
    for (BufferPoolMXBean pool : ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class)) {
      direct += pool.getMemoryUsed();
    }
    return new Usage(
        heap >> 10,
        direct >> 10,
        ManagementFactory.getThreadMXBean().getThreadCount(),
        ManagementFactory.getPlatformMXBean(UnixOperatingSystemMXBean.class)
            .getOpenFileDescriptorCount());
  }

  /** Returns the least of each figure, which a leak raises and a passing peak does not. */
  static Usage floor(List<Usage> samples) {
    return new Usage(
        least(samples, Usage::heapKiB),
        least(samples, Usage::directKiB),
        least(samples, Usage::threads),
        least(samples, Usage::descriptors));
  }

  boolean hasGrownFrom(Usage earlier) {
    return heapKiB > earlier.heapKiB + ALLOWANCE.heapKiB
        || directKiB > earlier.directKiB + ALLOWANCE.directKiB
        || threads > earlier.threads + ALLOWANCE.threads
        || descriptors > earlier.descriptors + ALLOWANCE.descriptors;
  }

  private static long least(List<Usage> samples, ToLongFunction<Usage> figure) {
    return samples.stream().mapToLong(figure).min().orElseThrow();
  }
}
