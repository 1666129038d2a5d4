package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledHeapByteBuf;

/** Counts the bytes that are read from it, singly or by copying. */
final class CountingBuffer extends UnpooledHeapByteBuf {
  long reads;

  CountingBuffer(int size) {
    super(UnpooledByteBufAllocator.DEFAULT, size, size);
  }

  @Override
  public boolean hasArray() {
    return false;
  }

  @Override
  public byte getByte(int index) {
    reads++;
    return super.getByte(index);
  }

  @Override
  public ByteBuf getBytes(int index, byte[] into, int intoIndex, int length) {
    reads += length;
    return super.getBytes(index, into, intoIndex, length);
  }
}
