package dev.bitcast.hostile;

import static dev.bitcast.hostile.Checks.require;

import io.netty.buffer.AbstractByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledHeapByteBuf;
import java.util.ArrayDeque;
import java.util.Deque;

/** An allocator that knows at once, without a garbage collection, whether a buffer has leaked. */
public final class Buffers extends AbstractByteBufAllocator {
  private final Deque<ByteBuf> allocated = new ArrayDeque<>();

  public Buffers() {}

  public ByteBuf copyOf(byte[] bytes) {
    return heapBuffer(bytes.length).writeBytes(bytes);
  }

  public void requireReleased() {
    require(allocated.stream().allMatch(buffer -> buffer.refCnt() == 0), "no buffer leaks");
  }

  @Override
  protected ByteBuf newHeapBuffer(int initialCapacity, int maxCapacity) {
    while (!allocated.isEmpty() && allocated.getFirst().refCnt() == 0) {
      allocated.removeFirst();
    }
    allocated.add(new UnpooledHeapByteBuf(this, initialCapacity, maxCapacity));
    return allocated.getLast();
  }

  @Override
  protected ByteBuf newDirectBuffer(int initialCapacity, int maxCapacity) {
    return newHeapBuffer(initialCapacity, maxCapacity);
  }

  @Override
  public boolean isDirectBufferPooled() {
    return false;
  }
}
