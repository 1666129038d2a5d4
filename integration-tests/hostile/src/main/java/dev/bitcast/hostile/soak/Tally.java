package dev.bitcast.hostile.soak;

import java.net.Socket;
import java.net.SocketException;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/** What the peers have done so far. Any thread may count. */
final class Tally {
  final LongAdder sources = new LongAdder();
  final LongAdder rovers = new LongAdder();
  final LongAdder stalls = new LongAdder();
  final LongAdder resets = new LongAdder();
  final LongAdder cutOff = new LongAdder();
  final LongAdder frames = new LongAdder();

  /** Turns every other close into a reset. */
  void maybeReset(Socket socket, SplittableRandom random) throws SocketException {
    if (random.nextBoolean()) {
      socket.setSoLinger(true, 0);
      resets.increment();
    }
  }
}
