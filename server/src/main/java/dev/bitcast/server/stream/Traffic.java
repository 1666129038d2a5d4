package dev.bitcast.server.stream;

import java.util.concurrent.atomic.LongAdder;

/** The bytes of all streams that went to rovers, and that were dropped on the way. */
public record Traffic(LongAdder sent, LongAdder dropped) {
  public Traffic() {
    this(new LongAdder(), new LongAdder());
  }
}
