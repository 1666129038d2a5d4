package dev.bitcast.cli.relay;

import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.stream.Repairer;
import dev.bitcast.stream.Repairs;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** How a relay changes its stream, and what it has said about that. */
final class RelayFilter {
  private final Repairs repairs;

  /** A file is repaired once for each output, and a live stream is looked at again and again. */
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  RelayFilter(Repairs repairs) {
    this.repairs = repairs;
  }

  boolean isSet() {
    return !repairs.isEmpty();
  }

  /** Starts on one stream, and gives {@code out} the bytes of the frames that remain. */
  Repairer start(Consumer<byte[]> out, LongSupplier nanoTime) {
    return repairs.repairer(frame -> out.accept(ByteBufUtil.getBytes(frame.content())), nanoTime);
  }

  /** Logs each warning once. */
  void warn(String in, Repairer repairer) {
    for (Repairer.Warning warning : repairer.warnings()) {
      if (said.add(warning.text())) {
        LinkLog.LOG.warn("{}: --{}", in, warning);
      }
    }
  }

  static void warnIfNothingPassed(String in, List<RelayOutput> outputs) {
    if (outputs.stream().allMatch(out -> out.link.counters().bytes() == 0)) {
      LinkLog.LOG.warn(
          "{}: nothing has passed the repairs; 'bitcast inspect' shows what it holds", in);
    }
  }
}
