package dev.bitcast.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.function.Consumer;

/** The kinds of memory that a view can lie on. */
enum MemoryKind {
  HEAP,
  DIRECT,
  POOLED,
  SLICED,
  COMPOSITE,
  SWAPPED,
  READ_ONLY,
  READ_ONLY_DIRECT,
  ARRAY,
  NIO_HEAP,
  NIO_DIRECT,
  READ_ONLY_NIO_HEAP,
  READ_ONLY_NIO_DIRECT;

  private static final int GUARD = 9;

  /** A view and its model. What a test writes to one it must write to the other. */
  record Sample(BitView view, Reference reference, Random random) {}

  boolean writable() {
    return !name().startsWith("READ_ONLY");
  }

  /** Runs a test on random views of both orders, then compares all memory, guard bytes included. */
  void forEachSample(Consumer<Sample> test) {
    for (BitOrder order : BitOrder.values()) {
      for (int size : new int[] {0, 1, 7, 8, 9, 10, 19}) {
        run(order, size, 0, test);
        if (size > 1) {
          run(order, size, 1 + size % 7, test);
        }
      }
    }
  }

  private void run(BitOrder order, int size, int trim, Consumer<Sample> test) {
    Random random = new Random(size * 8L + trim);
    int guard = this == ARRAY ? 0 : GUARD;
    byte[] model = new byte[size + 2 * guard];
    random.nextBytes(model);
    ByteBuf whole = allocate(model.length).setBytes(0, model).setIndex(guard, guard + size);
    try {
      BitView view = view(whole, order);
      view = trim == 0 ? view : view.slice(trim, view.length() - trim - 3);
      test.accept(new Sample(view, new Reference(model, 8L * guard + trim, order), random));
      assertArrayEquals(model, ByteBufUtil.getBytes(whole, 0, model.length), view.toString());
    } finally {
      whole.release();
    }
  }

  private ByteBuf allocate(int size) {
    return switch (this) {
      case HEAP, READ_ONLY, NIO_HEAP, READ_ONLY_NIO_HEAP ->
          ByteBufAllocator.DEFAULT.heapBuffer(size);
      case DIRECT, SWAPPED, READ_ONLY_DIRECT -> ByteBufAllocator.DEFAULT.directBuffer(size);
      case POOLED, SLICED, NIO_DIRECT, READ_ONLY_NIO_DIRECT ->
          PooledByteBufAllocator.DEFAULT.directBuffer(size);
      case ARRAY -> Unpooled.wrappedBuffer(new byte[size]);
      case COMPOSITE ->
          Unpooled.wrappedBuffer(
              Unpooled.buffer().writeZero(GUARD + 3),
              Unpooled.directBuffer().writeZero(size - GUARD - 3));
    };
  }

  @SuppressWarnings("deprecation")
  private BitView view(ByteBuf whole, BitOrder order) {
    return switch (this) {
      case HEAP, DIRECT, POOLED, COMPOSITE -> BitView.of(whole, order);
      case SLICED -> BitView.of(whole.slice(), order);
      case SWAPPED -> BitView.of(whole.order(ByteOrder.LITTLE_ENDIAN), order);
      case READ_ONLY, READ_ONLY_DIRECT -> BitView.of(whole.asReadOnly(), order);
      case ARRAY -> BitView.of(whole.array(), order);
      case NIO_HEAP, NIO_DIRECT ->
          BitView.of(whole.nioBuffer().order(ByteOrder.LITTLE_ENDIAN), order);
      case READ_ONLY_NIO_HEAP, READ_ONLY_NIO_DIRECT ->
          BitView.of(
              Unpooled.wrappedBuffer(whole.nioBuffer(0, whole.capacity()).asReadOnlyBuffer())
                  .setIndex(whole.readerIndex(), whole.writerIndex()),
              order);
    };
  }
}
