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
  final LongAdder halfHandshakes = new LongAdder();
  final LongAdder plainFrames = new LongAdder();
  final LongAdder tlsFrames = new LongAdder();

  LongAdder frames(boolean secure) {
    return secure ? tlsFrames : plainFrames;
  }

  /** Turns every other close into a reset, and returns whether this is one. */
  boolean maybeReset(Socket socket, SplittableRandom random) throws SocketException {
    boolean reset = random.nextBoolean();
    if (reset) {
      socket.setSoLinger(true, 0);
      resets.increment();
    }
    return reset;
  }
}
